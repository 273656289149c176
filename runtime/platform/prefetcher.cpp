#include "runtime/platform/prefetcher.h"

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

}  // namespace scalesieve::runtime
