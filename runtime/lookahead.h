// Overlaps memory traffic with arithmetic. A stage announces the memory that its next tile will
// need, and the scans fetch it a few cache lines at a time while they work on this tile. The CPU's
// own prefetcher cannot: it starts only once a row is being read, when nothing else is left to do.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "runtime/contract.h"

namespace scalesieve::runtime {

enum class Cache { l2 = 2, l1 = 3 };

// Nothing is read, so any address is safe.
template <Cache cache = Cache::l2>
[[gnu::always_inline]] inline void fetch_line(std::uintptr_t address) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie outside any object
  __builtin_prefetch(reinterpret_cast<const void*>(address), 0, static_cast<int>(cache));
}

class Lookahead {
 public:
  static constexpr int cache_line = 64;

  // Runs of bytes, one for each plane of each row.
  struct Region {
    std::uintptr_t first;
    std::ptrdiff_t run_bytes;
    int rows = 1;
    std::ptrdiff_t row_stride = 0;
    int planes = 1;
    std::ptrdiff_t plane_stride = 0;
  };

  // Replaces whatever is left of the slot's last region.
  void announce(int slot, const Region& region) {
    slots_[slot] = {region, 0, 0};
    pending_ |= 1U << slot;
  }

  template <int lines>
  [[gnu::always_inline]] void fetch() {
    if (left_ <= 0 && !start_run()) return;
#pragma GCC unroll 16
    for (int i = 0; i < lines; ++i) fetch_line(at_ + i * cache_line);
    at_ += lines * cache_line;
    left_ -= lines * cache_line;
  }

  // For a Halide stage to fetch: the address of the next `lines`, or of `otherwise` if none is
  // left.
  std::uintptr_t take(int lines, std::uintptr_t otherwise) {
    if (left_ <= 0 && !start_run()) return otherwise;
    left_ -= lines * cache_line;
    return std::exchange(at_, at_ + lines * cache_line);
  }

 private:
  struct Slot {
    Region region;
    int row;
    int plane;
  };

  // Inline, because a call would make the scans spill their vectors.
  [[gnu::always_inline]] bool start_run() {
    if (pending_ == 0) return false;
    Slot& slot = slots_[__builtin_ctz(pending_)];
    const Region& region = slot.region;
    at_ = region.first + slot.row * region.row_stride + slot.plane * region.plane_stride;
    left_ = region.run_bytes;
    if (++slot.plane == region.planes) {
      slot.plane = 0;
      if (++slot.row == region.rows) pending_ &= pending_ - 1;
    }
    return true;
  }

  std::uintptr_t at_ = 0;
  std::ptrdiff_t left_ = 0;
  unsigned pending_ = 0;
  std::array<Slot, static_cast<int>(Role::internal) + 1> slots_{};  // one for each `Role`
};

// Fetches at once what is too little to spread out.
inline void fetch_now(std::uintptr_t first, std::ptrdiff_t bytes) {
  for (std::ptrdiff_t at = 0; at < bytes; at += Lookahead::cache_line) fetch_line(first + at);
}

// This thread's.
Lookahead& lookahead();

}  // namespace scalesieve::runtime
