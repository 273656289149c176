// The D_j and E_j of Eq. 12 for the joint filter: what each segment and each band gets from the
// others.
#pragma once

#include "runtime/dssum/joint/scans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Turns each row's A_k and B_k into the sums that arrive at its segments from the left and the
// right. No weight leads into the first segment, so the lanes can be taken as a ring.
template <class T>
HWY_INLINE void carry_between_segments(const RowBlock<T>& block) {
  constexpr int n = lanes<T>;
  const BandLayout& layout = block.layout;
  const T* decays = block.row_decays(layout.positions - 1);
  for (int row = 0; row < block.rows; ++row) {
    T* sums = block.row_sums(row);
    const Vector<T> across = load(decays + row * n);
    for (int p = 0; p < layout.planes; ++p, sums += 2 * n) {
      Vector<T> rightward = load(sums);
      Vector<T> leftward = load(sums + n);
      Vector<T> right_decay = across;
      Vector<T> left_decay = across;
      SCALESIEVE_UNROLLED
      for (int distance = 1; distance < n; distance *= 2) {
        rightward = DSSum::carry(right_decay, rotated<T>(rightward, distance), rightward);
        leftward = DSSum::carry(left_decay, rotated<T>(leftward, -distance), leftward);
        right_decay *= rotated<T>(right_decay, distance);
        left_decay *= rotated<T>(left_decay, -distance);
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

// Works out what arrives at each band from what the last sweep left at its poles. `slice` has that
// sweep's direction. It can be run again.
template <class T>
void carry_between_bands(const Bands<T>& slice, Positions range, int pass) {
  constexpr int n = lanes<T>;
  const BandLayout layout = slice.layout;
  const int count = slice.segments.bands();
  const int planes = layout.planes;
  const bool upward = slice.segments.goes_upward();
  const std::ptrdiff_t next = upward ? -layout.band : layout.band;
  const auto link = [&](T* band, int x, bool lower) {
    return lower ? band + layout.lower_links + x * n
                 : band + layout.first_column + x * layout.column + layout.weight(1);
  };
  Prefetcher& ahead = prefetcher();
  HWY_ALIGN T carried[carry_positions][max_channels + 1][n];

  T* band = slice.band(upward ? count - 1 : 0);
  for (int k = 0; k < count; ++k) {
    if (k > 0) band += next;
    ahead.announce(&layout.leaving, band, next + layout.leaving_at(range.first),
                   range.count() * layout.leaving_size());
    ahead.announce(&layout.arriving, band, next + layout.arriving_at(range.first),
                   range.count() * layout.arriving_size());
    for (int x = range.first; x < range.end; ++x) {
      // Only the band that the sweep enters by a step has weighed it.
      if (k > 0) store(load(link(band, x, upward)), link(band - next, x, !upward));
      if (k == count - 1) store(splat<T>(0), link(band, x, !upward));
      const T* left = band + layout.leaving_at(x);
      T* arriving = band + layout.arriving_at(x);
      const Vector<T> w = weight_in_pass(link(band, x, upward), pass);
      const Vector<T> across = load(left + 2 * planes * n);
      for (int p = 0; p < planes; ++p) {
        Prefetch<T, 5>(ahead).fetch();
        T* sum = carried[x - range.first][p];
        const Vector<T> before = k > 0 ? w * load(sum) : splat<T>(0);
        store(before, arriving + (2 * p + 1) * n);
        store(DSSum::carry(across, before, load(left + 2 * p * n)), sum);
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
        store(DSSum::carry(across, after, load(left + (2 * p + 1) * n)), sum);
      }
    }
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
