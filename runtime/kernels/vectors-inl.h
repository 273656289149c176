// Vector helpers that the kernels share, chiefly the transpose that puts one row in each lane.
#pragma once

#include <hwy/highway.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <type_traits>

#include "runtime/lookahead.h"

#define SCALESIEVE_UNROLLED _Pragma("GCC unroll 16")

// For lambdas: vectors stay in registers only within one function.
#define SCALESIEVE_INLINED HWY_ATTR __attribute__((always_inline))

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

// The lanes of a 128-bit part, within which shuffles are cheap on every x86.
template <class T>
constexpr int quad = std::min(lanes<T>, static_cast<int>(16 / sizeof(T)));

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

template <class T>
HWY_INLINE Vector<T> one_minus_square(Vector<T> w) {
  return hn::NegMulAdd(w, w, splat<T>(1));
}

// Rounded once on every target, also on those that cannot fuse.
template <class T>
HWY_INLINE Vector<T> splat_one_minus_square(T w) {
  return splat(static_cast<T>((1.0 - w) * (1.0 + w)));
}

// The cache lines that so many vectors fill, and at least one. Scans pace their fetching by it.
template <class T>
constexpr int lines_in(int vectors) {
  return std::max(1, vectors * lanes<T> * static_cast<int>(sizeof(T)) / Lookahead::cache_line);
}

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

// Scalar code is too slow to wait for memory.
template <Cache cache = Cache::l2>
HWY_INLINE void prefetch(std::uintptr_t address) {
  if constexpr (1 < lanes<float>) fetch_line<cache>(address);
}

// The vectors at `from + offset`. Stores need this most: those that miss wait for each other.
template <int vectors, class T>
HWY_INLINE void fetch_into_l1(const T* from, std::ptrdiff_t offset) {
  constexpr int lines = lines_in<T>(vectors);
  const std::uintptr_t first = reinterpret_cast<std::uintptr_t>(from) + offset * sizeof(T);
  SCALESIEVE_UNROLLED
  for (int i = 0; i < lines; ++i) prefetch<Cache::l1>(first + i * Lookahead::cache_line);
}

// Hides how a pointer came about. Compilers would otherwise work out every address of an unrolled
// loop in advance, and keep dozens of them on the stack.
template <class Pointer>
HWY_INLINE Pointer opaque(Pointer pointer) {
  asm("" : "+r"(pointer));
  return pointer;
}

// A vector whose 128-bit parts lie `stride` apart. Loading them so costs less than moving them
// between lanes afterwards.
template <class D>
HWY_INLINE hn::Vec<D> load_parts(D d, const hn::TFromD<D>* from,
                                 [[maybe_unused]] std::ptrdiff_t stride) {
#if HWY_MAX_BYTES > 16
  if constexpr (sizeof(hn::Vec<D>) > 16) {
    const hn::Half<D> half;
    const auto* upper = from + stride * static_cast<std::ptrdiff_t>(sizeof(hn::Vec<D>) / 32);
    return hn::Combine(d, load_parts(half, upper, stride), load_parts(half, from, stride));
  }
#endif
  return hn::LoadU(d, from);
}

template <class D>
HWY_INLINE void store_parts(hn::Vec<D> value, D d, hn::TFromD<D>* to,
                            [[maybe_unused]] std::ptrdiff_t stride) {
#if HWY_MAX_BYTES > 16
  if constexpr (sizeof(hn::Vec<D>) > 16) {
    const hn::Half<D> half;
    auto* upper = to + stride * static_cast<std::ptrdiff_t>(sizeof(hn::Vec<D>) / 32);
    store_parts(hn::LowerHalf(half, value), half, to, stride);
    store_parts(hn::UpperHalf(half, value), half, upper, stride);
    return;
  }
#endif
  hn::StoreU(value, d, to);
}

// `quad` columns of `lanes` rows. Transposed, vector j is column j and each lane is a row.
template <class T>
struct Columns {
  Vector<T> at[quad<T>];

  HWY_INLINE void load(const T* from, std::ptrdiff_t row_stride) {
    SCALESIEVE_UNROLLED
    for (int j = 0; j < quad<T>; ++j) {
      from = opaque(from);
      at[j] = load_parts(Tag<T>(), from, quad<T> * row_stride);
      from += row_stride;
    }
  }

  HWY_INLINE void store(T* to, std::ptrdiff_t row_stride) const {
    SCALESIEVE_UNROLLED
    for (int j = 0; j < quad<T>; ++j) {
      to = opaque(to);
      store_parts(at[j], Tag<T>(), to, quad<T> * row_stride);
      to += row_stride;
    }
  }

  HWY_INLINE void transpose() {
#if HWY_TARGET != HWY_SCALAR
    const Tag<T> d;
    constexpr int half = quad<T> / 2;
    SCALESIEVE_UNROLLED
    for (int round = 0; round < half; ++round) {
      const Columns from = *this;
      SCALESIEVE_UNROLLED
      for (int j = 0; j < half; ++j) {
        at[2 * j] = hn::InterleaveLower(d, from.at[j], from.at[j + half]);
        at[2 * j + 1] = hn::InterleaveUpper(d, from.at[j], from.at[j + half]);
      }
    }
#endif
  }
};

// As many columns as rows. With wide vectors it touches each cache line once or
// twice where `Columns` does so four times, and pays for that in shuffles.
template <class T>
struct Square {
  Vector<T> at[lanes<T>];

  HWY_INLINE void load(const T* from, std::ptrdiff_t row_stride) {
    SCALESIEVE_UNROLLED
    for (int j = 0; j < lanes<T>; ++j, from = opaque(from + row_stride))
      at[j] = runtime::load(from);
  }

  HWY_INLINE void store(T* to, std::ptrdiff_t row_stride) const {
    SCALESIEVE_UNROLLED
    for (int j = 0; j < lanes<T>; ++j, to = opaque(to + row_stride)) runtime::store(at[j], to);
  }

  HWY_INLINE void transpose() {
#if HWY_MAX_BYTES > 16
    constexpr int half = lanes<T> / 2;
    SCALESIEVE_UNROLLED
    for (int j = 0; j < half; ++j) {
      const Vector<T> upper = at[j];
      at[j] = hn::ConcatLowerLower(Tag<T>(), at[j + half], upper);
      at[j + half] = hn::ConcatUpperUpper(Tag<T>(), at[j + half], upper);
    }
    SCALESIEVE_UNROLLED
    for (int j = 0; j < lanes<T>; ++j) {
      if (half == quad<T> || j / quad<T> % 2 == 1) continue;
      const Vector<T> upper = at[j];
      const Vector<T> lower = at[(j + quad<T>) % lanes<T>];
      at[j] = hn::OddEvenBlocks(hn::SwapAdjacentBlocks(lower), upper);
      at[(j + quad<T>) % lanes<T>] = hn::OddEvenBlocks(lower, hn::SwapAdjacentBlocks(upper));
    }

#endif
    SCALESIEVE_UNROLLED
    for (int first = 0; first < lanes<T>; first += quad<T>) {
      Columns<T> part;
      SCALESIEVE_UNROLLED
      for (int j = 0; j < quad<T>; ++j) part.at[j] = at[first + j];
      part.transpose();
      SCALESIEVE_UNROLLED
      for (int j = 0; j < quad<T>; ++j) at[first + j] = part.at[j];
    }
  }
};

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
