// The blur of an image, a tier of whole rows at a time; stages/uniform_bands.cpp tells how these
// fit together. They take samples as they lie in memory, so channels are never parted.
#pragma once

#include <array>
#include <cmath>

#include "runtime/kernels/samples-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Reads a column of vectors, from the top, and fetches what lies ahead of each.
template <class T>
class ColumnReader {
 public:
  HWY_INLINE ColumnReader(const SampleRows<T>& rows, const Converter<T, T>& converter, int x)
      : rows_(rows),
        converter_(converter),
        at_(rows.data + x),
        ahead_(rows.ahead + x * rows.ahead_bytes),
        fetches_(x * rows.ahead_bytes % Lookahead::cache_line < lanes<T> * rows.ahead_bytes) {}

  HWY_INLINE Vector<T> next() {
    if (lanes<T> * sizeof(T) >= Lookahead::cache_line || fetches_) prefetch(ahead_);
    ahead_ = opaque(ahead_ + rows_.ahead_row_bytes);
    const Vector<T> samples = load(at_);
    at_ = opaque(at_ + rows_.row_stride);
    return converter_.to_working(Tag<T>(), samples);
  }

 private:
  const SampleRows<T>& rows_;
  const Converter<T, T>& converter_;
  const T* at_;
  std::uintptr_t ahead_;
  bool fetches_;
};

template <class T>
Extremes<T> tier_ends(const SampleRows<T>& given, const Mapping& mapping,
                      const TierEnds<T>& given_ends) {
  const SampleRows<T> rows = given;
  const TierEnds<T> ends = given_ends;
  const Converter<T, T> converter(mapping);
  const Vector<T> w = splat(ends.powers[1]);
  Vector<T> lowest = converter.to_working(Tag<T>(), load(rows.data));
  Vector<T> highest = lowest;
  Vector<T> check = splat<T>(0);
  for (int x = round_up(rows.samples, lanes<T>) - lanes<T>; x >= 0; x -= lanes<T>) {
    ColumnReader<T> column(rows, converter, x);
    Vector<T> forward = column.next();
    Vector<T> backward = forward;
    Vector<T> low = forward;
    Vector<T> high = forward;
    for (int y = 1; y < rows.rows; ++y) {
      const Vector<T> value = column.next();
      forward = hn::MulAdd(w, forward, value);
      backward = hn::MulAdd(splat(ends.powers[y]), value, backward);
      low = hn::Min(low, value);
      high = hn::Max(high, value);
    }
    lowest = hn::Min(lowest, low);
    highest = hn::Max(highest, high);
    check = hn::MulAdd(forward, splat<T>(0), check);  // NaN unless all is finite
    store(hn::MulAdd(splat(ends.powers[rows.rows]), load(ends.below + x), backward), ends.own + x);
    store(hn::MulAdd(splat(ends.to_bottom), forward, load(ends.forward + x)), ends.forward + x);
  }
  return {hn::GetLane(hn::MinOfLanes(Tag<T>(), lowest)),
          hn::GetLane(hn::MaxOfLanes(Tag<T>(), highest)), std::isfinite(sum_of_lanes<T>(check))};
}

// Both scans along the columns of a vector of samples. The two sums do not wait for each other.
template <class T>
HWY_INLINE void scan_tier_column(ColumnReader<T> column, const TierEnds<T>& ends, int x,
                                 Vector<T>* result) {
  const Vector<T> w = splat(ends.powers[1]);
  Vector<T> values[blur_tier_rows];
  Vector<T> sum = load(ends.forward + x);
  SCALESIEVE_UNROLLED
  for (int y = 0; y < blur_tier_rows; ++y)
    result[y] = sum = hn::MulAdd(w, sum, values[y] = column.next());
  store(sum, ends.forward + x);
  sum = hn::MulAdd(splat(ends.to_bottom), load(ends.own + x), load(ends.below + x));
  SCALESIEVE_UNROLLED
  for (int y = blur_tier_rows - 1; y >= 0; --y) {
    result[y] = hn::MulAdd(w, sum, result[y]);
    sum = hn::MulAdd(w, sum, values[y]);
  }
}

template <int channels, class T>
void start_interleaved(const SampleRows<T> rows, const Mapping& mapping, const TierEnds<T> ends,
                       T row_weight, T* started) {
  constexpr int n = lanes<T>;
  constexpr int squares = blur_tier_rows / n;
  const Converter<T, T> converter(mapping);
  const Vector<T> w = splat(row_weight);
  const int padded = round_up(rows.samples, n);
  // The sums of the next pixel's samples.
  Vector<T> later[squares][channels];
  SCALESIEVE_UNROLLED
  for (int i = 0; i < squares * channels; ++i) {
    later[i % squares][i / squares] = load(started + padded * blur_tier_rows + i * n);
  }
  for (int x = padded - n; x >= 0; x -= n) {
    Vector<T> column[blur_tier_rows];
    scan_tier_column(ColumnReader<T>(rows, converter, x), ends, x, column);
    if (HWY_UNLIKELY(x + n > rows.samples)) {
      const auto inside = hn::FirstN(Tag<T>(), static_cast<std::size_t>(rows.samples - x));
      SCALESIEVE_UNROLLED
      for (Vector<T>& value : column) value = hn::IfThenElseZero(inside, value);
    }
    T* const out = opaque(started + x * blur_tier_rows);
    SCALESIEVE_UNROLLED
    for (int s = 0; s < squares; ++s) {
      Square<T> square;
      SCALESIEVE_UNROLLED
      for (int j = 0; j < n; ++j) square.at[j] = column[s * n + j];
      square.transpose();
      SCALESIEVE_UNROLLED
      for (int j = n - 1; j >= 0; --j) {
        const Vector<T> sum = hn::MulAdd(w, later[s][channels - 1], square.at[j]);
        SCALESIEVE_UNROLLED
        for (int c = channels - 1; c > 0; --c) later[s][c] = later[s][c - 1];
        store(later[s][0] = sum, out + j * blur_tier_rows + s * n);
        if (s == 0) fetch_into_l1<squares>(out + j * blur_tier_rows, -n * blur_tier_rows);
      }
    }
  }
}

template <class T>
void start_tier(const SampleRows<T>& rows, const Mapping& mapping, const TierEnds<T>& ends,
                T row_weight, int channels, T* started) {
  constexpr std::array by_channels{start_interleaved<1, T>, start_interleaved<2, T>,
                                   start_interleaved<3, T>, start_interleaved<most_interleaved, T>};
  by_channels[channels - 1](rows, mapping, ends, row_weight, started);
}

template <int channels, class T>
void finish_interleaved(T* started, int pixels, bool opens_row, T weight, const Planes<T> to) {
  constexpr int n = lanes<T>;
  constexpr int pixel = channels * blur_tier_rows;
  constexpr int pixels_a_fetch = channels == 1 ? 4 : 1;
  const Vector<T> w = splat(weight);
  const Vector<T> rest = splat_one_minus_square(weight);
  Vector<T> sum[pixel / n];
  SCALESIEVE_UNROLLED
  for (int i = 0; i < pixel / n; ++i)
    sum[i] = opens_row ? w * load(started + i * n) : load(started - pixel + i * n);
  Lookahead& ahead = lookahead();
  for (int x = 0; x < pixels; ++x) {
    // What the tile is written to.
    if (x % pixels_a_fetch == 0) ahead.fetch<pixels_a_fetch * channels * sizeof(T) / 4>();
    SCALESIEVE_UNROLLED
    for (int i = 0; i < pixel; i += n) {
      sum[i / n] = hn::MulAdd(w, sum[i / n], rest * load(started + x * pixel + i));
      store(sum[i / n], to.data + x * blur_tier_rows + i / blur_tier_rows * to.plane_stride +
                            i % blur_tier_rows);
    }
  }
  SCALESIEVE_UNROLLED
  for (int i = 0; i < pixel / n; ++i) store(sum[i], started + (pixels - 1) * pixel + i * n);
}

template <class T>
void finish_rows(T* started, int pixels, int channels, bool opens_row, T weight,
                 const Planes<T>& to) {
  constexpr std::array by_channels{finish_interleaved<1, T>, finish_interleaved<2, T>,
                                   finish_interleaved<3, T>,
                                   finish_interleaved<most_interleaved, T>};
  by_channels[channels - 1](started, pixels, opens_row, weight, to);
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
