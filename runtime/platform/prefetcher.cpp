#include "runtime/platform/prefetcher.h"

#include "runtime/externs.h"

namespace scalesieve::runtime {

Prefetcher::Entry* Prefetcher::move_up_without(const void* key) {
  if (last_ - next_ == static_cast<std::ptrdiff_t>(queue_.size())) ++next_;
  Entry* kept = queue_.data();
  for (; next_ != last_; ++next_) {
    if (next_->key != key) *kept++ = *next_;
  }
  return kept;
}

Prefetcher& prefetcher() {
  static thread_local Prefetcher of_this_thread;
  return of_this_thread;
}

std::int64_t scalesieve_take_prefetches(int bytes) {
  return static_cast<std::int64_t>(PrefetchCursor().take(bytes));
}

}  // namespace scalesieve::runtime
