// Parts and joins three interleaved channels. A vector's lanes are not a multiple of three, so each
// channel has every lane in exactly one of three vectors: two blends and one shuffle gather it.
// Highway's own routines take several times as many shuffles on wide vectors.
#pragma once

#include "runtime/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

template <class D>
class Triples {
 public:
  using V = hn::Vec<D>;

  // From consecutive samples to a vector for each channel.
  static HWY_INLINE void part(V* v) {
    const V samples[] = {v[0], v[1], v[2]};
    SCALESIEVE_UNROLLED
    for (int c = 0; c < 3; ++c) {
      v[c] = shuffled(hn::IfThenElse(holds(0, c), samples[0],
                                     hn::IfThenElse(holds(1, c), samples[1], samples[2])),
                      tables.lane_of_pixel[c]);
    }
  }

  static HWY_INLINE void join(V* v) {
    const V spread[] = {shuffled(v[0], tables.pixel_of_lane[0]),
                        shuffled(v[1], tables.pixel_of_lane[1]),
                        shuffled(v[2], tables.pixel_of_lane[2])};
    SCALESIEVE_UNROLLED
    for (int k = 0; k < 3; ++k) {
      v[k] =
          hn::IfThenElse(holds(k, 0), spread[0], hn::IfThenElse(holds(k, 1), spread[1], spread[2]));
    }
  }

 private:
  using Indices = hn::RebindToSigned<D>;
  using Index = hn::TFromD<Indices>;
  static constexpr int n = static_cast<int>(hn::MaxLanes(D()));

  struct Tables {
    Index lane_of_pixel[3][n];
    Index pixel_of_lane[3][n];
    Index remainder[n];
  };
  static constexpr Tables tables = [] {
    Tables made{};
    for (int sample = 0; sample < 3 * n; ++sample) {
      made.lane_of_pixel[sample % 3][sample / 3] = sample % n;
      made.pixel_of_lane[sample % 3][sample % n] = sample / 3;
      made.remainder[sample % n] = sample % n % 3;
    }
    return made;
  }();

  // The lanes in which vector `k` of the samples holds channel `c`.
  static HWY_INLINE hn::Mask<D> holds(int k, int c) {
    const Indices d;
    return hn::RebindMask(D(), hn::LoadU(d, tables.remainder) == hn::Set(d, (c + 2 * k * n) % 3));
  }

  static HWY_INLINE V shuffled(V value, [[maybe_unused]] const Index* from) {
#if HWY_TARGET != HWY_SCALAR
    if constexpr (n > 1) value = hn::TableLookupLanes(value, hn::SetTableIndices(D(), from));
#endif
    return value;
  }
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
