// Vector helpers that the kernels share.
#pragma once

#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "runtime/platform/compiler.h"
#include "runtime/platform/prefetcher.h"

// For lambdas: vectors stay in registers only within one function.
#define SCALESIEVE_INLINED HWY_ATTR SCALESIEVE_INLINE_LAMBDA

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using Tag = hn::ScalableTag<T>;
template <class T>
using Vector = hn::Vec<Tag<T>>;

template <class T>
constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag<T>()));

// Kernels keep as many sums in registers as this leaves room for.
#if HWY_ARCH_ARM_A64 || (HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3)
inline constexpr int vector_registers = 32;
#else
inline constexpr int vector_registers = 16;
#endif

template <class T>
HWY_INLINE Vector<T> load(const T* from) {
  return hn::LoadU(Tag<T>(), from);
}

template <class T>
HWY_INLINE void store(Vector<T> value, T* to) {
  hn::StoreU(value, Tag<T>(), to);
}

template <class T>
HWY_INLINE Vector<T> splat(T value) {
  return hn::Set(Tag<T>(), value);
}

// Scalar code is too slow to wait for memory.
inline constexpr bool prefetches = 1 < lanes<float>;

template <Cache cache = Cache::l2>
HWY_INLINE void fetch_line(std::uintptr_t address) {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie outside any object
  if constexpr (prefetches) prefetch<cache>(reinterpret_cast<const void*>(address));
}

// As much of the announced memory as so many vectors fill, to be fetched in so many steps. Spread
// those between the arithmetic: some CPUs stall on a burst of fetches, and others drop its end.
template <class T, int vectors, int steps = 1>
class Prefetch {
 public:
  HWY_INLINE Prefetch(PrefetchCursor& from) : first_(lines > 0 ? from.take(bytes) : 0) {}

  HWY_INLINE void fetch(int step = 0) const {
    SCALESIEVE_UNROLLED
    for (int i = step * lines / steps; i < (step + 1) * lines / steps; ++i) {
      fetch_line(first_ + i * cache_line);
    }
  }

  HWY_INLINE void fetch_all() const {
    SCALESIEVE_UNROLLED
    for (int step = 0; step < steps; ++step) fetch(step);
  }

 private:
  // Rounded up to lines, the pace would be too fast, and memory would then stand idle.
  static constexpr int bytes = vectors * lanes<T> * static_cast<int>(sizeof(T));
  static constexpr int lines = prefetches ? (bytes + cache_line - 1) / cache_line : 0;

  std::uintptr_t first_;
};

template <class T>
HWY_INLINE T sum_of_lanes(Vector<T> value) {
  return hn::GetLane(hn::SumOfLanes(Tag<T>(), value));
}

// Lane i takes lane i - distance, round the end.
template <class T>
HWY_INLINE Vector<T> rotated(Vector<T> value, [[maybe_unused]] int distance) {
#if HWY_TARGET != HWY_SCALAR
  const hn::RebindToSigned<Tag<T>> d;
  const auto from = hn::And(hn::Iota(d, lanes<T> - distance), hn::Set(d, lanes<T> - 1));
  value = hn::TableLookupLanes(value, hn::IndicesFromVec(Tag<T>(), from));
#endif
  return value;
}

// Calls `scan(first, size)` over [0, count) in groups of a compile-time size, as large as fits. A
// scan waits on its last result at each step, so it needs several independent lines at once.
template <int largest = 4, class Scan>
HWY_INLINE void in_groups(int count, Scan scan, int first = 0) {
  for (; first + largest <= count; first += largest) {
    scan(first, std::integral_constant<int, largest>());
  }
  if constexpr (largest > 1) in_groups<largest / 2>(count, scan, first);
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
