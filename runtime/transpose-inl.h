// The transposes that put one row in each lane of a vector.
#pragma once

#include "runtime/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// The lanes of a 128-bit part, within which shuffles are cheap on every x86.
template <class T>
constexpr int quad = std::min(lanes<T>, static_cast<int>(16 / sizeof(T)));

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

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
