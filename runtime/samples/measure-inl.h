// Reductions over short runs of pixels; measure.cpp adds them up in wider arithmetic.
#pragma once

#include <limits>

#include "runtime/kernels.h"
#include "runtime/samples/triples-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

template <class T>
T smallest_positive(const Planes<const T>& run, int channels, int count) {
  const Vector<T> none = splat(std::numeric_limits<T>::infinity());
  Vector<T> smallest = none;
  for (int c = 0; c < channels; ++c) {
    for (int x = 0; x < count; x += lanes<T>) {
      const Vector<T> value = load(run.data + c * run.plane_stride + x);
      smallest = hn::Min(smallest, hn::IfThenElse(value > splat<T>(0), value, none));
    }
  }
  return hn::GetLane(hn::MinOfLanes(Tag<T>(), smallest));
}

// `interleaved` takes three channels from one plane.
template <bool interleaved, class T>
HWY_INLINE RunSummary summarise_channels(const Planes<const T>& run, int channels, int count) {
  T pivot = 0;
  for (int c = 0; c < channels; ++c) pivot += run.data[c * run.plane_stride];
  Vector<T> lowest = splat(run.data[0]);
  Vector<T> highest = lowest;
  Vector<T> sum = splat<T>(0);
  Vector<T> squares = sum;
  Prefetcher& ahead = prefetcher();
  for (int x = 0; x < count; x += lanes<T>) {
    Prefetch<T, 3>(ahead).fetch();
    Vector<T> colour[3];
    if constexpr (interleaved) {
      SCALESIEVE_UNROLLED
      for (int i = 0; i < 3; ++i) colour[i] = load(run.data + 3 * x + i * lanes<T>);
      Triples<Tag<T>>::part(colour);
    }
    const auto channel = [&](int c) SCALESIEVE_INLINED {
      return interleaved ? colour[c] : load(run.data + c * run.plane_stride + x);
    };
    Vector<T> total = channel(0);
    Vector<T> low = total;
    Vector<T> high = total;
    for (int c = 1; c < channels; ++c) {
      const Vector<T> value = channel(c);
      total += value;
      low = hn::Min(low, value);
      high = hn::Max(high, value);
    }
    lowest = hn::Min(lowest, low);
    highest = hn::Max(highest, high);
    total -= splat(pivot);
    sum += total;
    squares = hn::MulAdd(total, total, squares);
  }
  const double share = 1.0 / channels;
  return {hn::GetLane(hn::MinOfLanes(Tag<T>(), lowest)),
          hn::GetLane(hn::MaxOfLanes(Tag<T>(), highest)),
          std::numeric_limits<double>::infinity(),
          pivot * share,
          sum_of_lanes<T>(sum) * share,
          sum_of_lanes<T>(squares) * share * share};
}

template <class T>
RunSummary summarise(const Planes<const T>& run, int channels, int count, bool positives) {
  RunSummary summary = channels == 1   ? summarise_channels<false>(run, 1, count)
                       : channels == 3 ? summarise_channels<false>(run, 3, count)
                                       : summarise_channels<false>(run, channels, count);
  if (positives) summary.smallest_positive = smallest_positive(run, channels, count);
  return summary;
}

template <class T>
RunSummary summarise_rgb(const T* pixels, int count) {
  return summarise_channels<true, T>({pixels, 0, 1}, 3, count);
}

template <class T>
RunDifference compare(const T* first, const T* second, int count) {
  Vector<T> sum = splat<T>(0);
  Vector<T> largest = sum;
  for (int x = 0; x < count; x += lanes<T>) {
    const auto inside = hn::FirstN(Tag<T>(), static_cast<std::size_t>(count - x));
    const Vector<T> change =
        hn::IfThenElseZero(inside, hn::Abs(load(first + x) - load(second + x)));
    sum += change;
    largest = hn::Max(largest, change);
  }
  return {sum_of_lanes<T>(sum), hn::GetLane(hn::MaxOfLanes(Tag<T>(), largest))};
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
