// The D_j and E_j of Eq. 12 for the joint filter: what each strip and each band gets from the
// others.
#pragma once

#include "runtime/kernels/band_scans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Turns each row's A_k and B_k into the sums that arrive at its strips from the left and the right.
// The first strip has no reach, so the lanes can be taken as a ring.
template <class T>
HWY_INLINE void chain_strips(const Tier<T>& tier) {
  constexpr int n = lanes<T>;
  const BandLayout& layout = tier.layout;
  const T* reaches = tier.row_reaches(layout.positions - 1);
  for (int row = 0; row < tier.rows; ++row) {
    T* sums = tier.row_sums(row);
    const Vector<T> across = load(reaches + row * n);
    for (int p = 0; p < layout.planes; ++p, sums += 2 * n) {
      Vector<T> rightward = load(sums);
      Vector<T> leftward = load(sums + n);
      Vector<T> right_reach = across;
      Vector<T> left_reach = across;
      SCALESIEVE_UNROLLED
      for (int distance = 1; distance < n; distance *= 2) {
        rightward = hn::MulAdd(right_reach, rotated<T>(rightward, distance), rightward);
        leftward = hn::MulAdd(left_reach, rotated<T>(leftward, -distance), leftward);
        right_reach *= rotated<T>(right_reach, distance);
        left_reach *= rotated<T>(left_reach, -distance);
      }
      store(rotated<T>(rightward, 1), sums);
      store(rotated<T>(leftward, -1), sums + n);
    }
  }
}

template <class T>
HWY_INLINE Vector<T> weight_in_pass(const T* first, int pass) {
  Vector<T> w = load(first);
  for (; pass > 0; --pass) w *= w;
  return w;
}

// Works out what arrives at each band from what the last sweep left at its ends. `slice` has that
// sweep's direction. It can be run again.
template <class T>
void chain_bands(const Bands<T>& slice, Positions range, int pass) {
  constexpr int n = lanes<T>;
  const BandLayout layout = slice.layout;
  const int count = slice.strips.bands();
  const int planes = layout.planes;
  const bool upward = slice.strips.grid.upward != 0;
  const std::ptrdiff_t next = upward ? -layout.band : layout.band;
  const auto link = [&](T* band, int x, bool lower) {
    return lower ? band + layout.lower_links + x * n
                 : band + layout.first_block + x * layout.block + layout.weight(1);
  };
  const auto fetch_next = [&](const T* own) {
    prefetch(reinterpret_cast<std::uintptr_t>(own) + next * sizeof(T));
  };
  HWY_ALIGN T carried[chain_positions][max_channels + 1][n];

  T* band = slice.band(upward ? count - 1 : 0);
  for (int k = 0; k < count; ++k) {
    if (k > 0) band += next;
    for (int x = range.first; x < range.end; ++x) {
      // Only the band that the sweep enters by a step has weighed it.
      if (k > 0) store(load(link(band, x, upward)), link(band - next, x, !upward));
      if (k == count - 1) store(splat<T>(0), link(band, x, !upward));
      const T* left = band + layout.leaving_at(x);
      T* arriving = band + layout.arriving_at(x);
      const Vector<T> w = weight_in_pass(link(band, x, upward), pass);
      const Vector<T> across = load(left + 2 * planes * n);
      for (const T* own : {left + 2 * planes * n, static_cast<const T*>(link(band, x, upward)),
                           static_cast<const T*>(link(band, x, !upward))})
        fetch_next(own);
      for (int p = 0; p < planes; ++p) {
        for (const T* own : {left + 2 * p * n, static_cast<const T*>(arriving) + 2 * p * n}) {
          fetch_next(own);
          fetch_next(own + n);
        }
        T* sum = carried[x - range.first][p];
        const Vector<T> before = k > 0 ? w * load(sum) : splat<T>(0);
        store(before, arriving + (2 * p + 1) * n);
        store(hn::MulAdd(across, before, load(left + 2 * p * n)), sum);
      }
    }
  }

  for (int k = count - 1; k >= 0; --k) {
    const bool last = k == count - 1;
    if (!last) band -= next;
    for (int x = range.first; x < range.end; ++x) {
      const T* left = band + layout.leaving_at(x);
      T* arriving = band + layout.arriving_at(x);
      const Vector<T> across =
          load(left + 2 * planes * n) * weight_in_pass(link(band, x, !upward), pass);
      for (int p = 0; p < planes; ++p) {
        T* sum = carried[x - range.first][p];
        const Vector<T> after = last ? splat<T>(0) : load(sum);
        // Past the border any result will do that can be divided by.
        store(last ? splat<T>(1) : after + load(arriving + next + (2 * p + 1) * n),
              arriving + 2 * p * n);
        store(hn::MulAdd(across, after, load(left + (2 * p + 1) * n)), sum);
      }
    }
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
