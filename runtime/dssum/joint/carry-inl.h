// The D_j and E_j of Eq. 12 for the joint filter: what each segment and each band gets from the
// others.
#pragma once

#include "runtime/dssum/dssum-inl.h"
#include "runtime/dssum/joint/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Turns each row's A_k and B_k into the sums that arrive at its segments from the left and the
// right. No weight leads into the first segment, so the lanes can be taken as a ring.
template <class T>
HWY_INLINE void carry_between_segments(const RowBlock<T>& block) {
  constexpr int n = lanes<T>;
  const T* decays = block.row_decays(block.reach() - 1);
  for (int row = 0; row < block.rows; ++row) {
    T* sums = block.row_sums(row);
    const Vector<T> across = load(decays + row * n);
    for (int p = 0; p < block.scanned_planes; ++p, sums += 2 * n) {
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

// `known_planes` is the number of planes, or 0 for any.
template <int known_planes, class T>
void carry_planes(const Bands<T>& slice, Positions range, int pass) {
  constexpr int n = lanes<T>;
  BandLayout layout = slice.layout;
  layout.lanes = n;
  if constexpr (known_planes > 0) layout.planes = known_planes;
  const int count = slice.segments.bands();
  const int planes = layout.planes;
  const bool upward = slice.segments.goes_upward();
  const std::ptrdiff_t next = upward ? -layout.band : layout.band;
  // The weights of the steps into a band, from the sweep's side or from the other.
  struct Link {
    T* at;
    std::ptrdiff_t stride;
  };
  const auto link = [&](T* band, bool lower) {
    return lower ? Link{band + layout.lower_links + range.first * n, n}
                 : Link{band + layout.first_column + range.first * layout.column, layout.column};
  };
  HWY_ALIGN T carried[carry_positions * (max_channels + 1) * n];
  const auto clear = [&]() SCALESIEVE_INLINED {
    for (int i = 0; i < range.count() * planes; ++i) store(splat<T>(0), opaque(carried + i * n));
  };

  clear();
  T* band = slice.band(upward ? count - 1 : 0);
  for (int k = 0; k < count; ++k) {
    if (k > 0) band += next;
    prefetcher().announce(&layout.leaving, band, next + layout.leaving_at(range.first),
                          range.count() * layout.leaving_size());
    prefetcher().announce(&layout.arriving, band, next + layout.arriving_at(range.first),
                          range.count() * layout.arriving_size());
    PrefetchCursor ahead;
    // Only the band that the sweep enters by a step has weighed it. The first band has none, so
    // the last one's link is written in its turn.
    Link own = link(band, upward);
    Link other = link(k > 0 ? band - next : band + (count - 1) * next, !upward);
    const T* left = band + layout.leaving_at(range.first);
    T* arriving = band + layout.arriving_at(range.first);
    for (T* sums = carried; sums < carried + range.count() * planes * n; sums += planes * n) {
      const Vector<T> first = k > 0 ? load(own.at) : splat<T>(0);
      store(first, other.at);
      const Vector<T> w = weight_in_pass<T>(first, pass);
      const Vector<T> across = load(left + 2 * planes * n);
      Prefetch<T, 4 * std::max(known_planes, 2) + 1>(ahead).fetch();
      SCALESIEVE_UNROLLED
      for (int p = 0; p < planes; ++p) {
        const Vector<T> before = w * load(sums + p * n);
        store(before, arriving + (2 * p + 1) * n);
        store(DSSum::carry(across, before, load(left + 2 * p * n)), sums + p * n);
      }
      own.at += own.stride;
      other.at += other.stride;
      left += layout.leaving_size();
      arriving += layout.arriving_size();
    }
  }

  clear();
  for (int k = count - 1; k >= 0; --k) {
    const bool last = k == count - 1;
    if (!last) band -= next;
    Link other = link(band, !upward);
    const T* left = band + layout.leaving_at(range.first);
    T* arriving = band + layout.arriving_at(range.first);
    for (T* sums = carried; sums < carried + range.count() * planes * n; sums += planes * n) {
      const Vector<T> across =
          load(left + 2 * planes * n) * weight_in_pass<T>(load(other.at), pass);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < planes; ++p) {
        const Vector<T> after = load(sums + p * n);
        // Past the border any result will do that can be divided by.
        store(last ? splat<T>(1) : after + load(arriving + next + (2 * p + 1) * n),
              arriving + 2 * p * n);
        store(DSSum::carry(across, after, load(left + (2 * p + 1) * n)), sums + p * n);
      }
      other.at += other.stride;
      left += layout.leaving_size();
      arriving += layout.arriving_size();
    }
  }
}

// Works out what arrives at each band from what the last sweep left at its poles. `slice` has that
// sweep's direction. It can be run again.
template <class T>
void carry_between_bands(const Bands<T>& slice, Positions range, int pass) {
  const int planes = slice.layout.planes;
  (planes == 4   ? carry_planes<4, T>
   : planes == 2 ? carry_planes<2, T>
                 : carry_planes<0, T>)(slice, range, pass);
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
