// How far a result is from the reference. A NaN counts as infinitely far.
#pragma once

#include "tests/reference/image.h"

namespace scalesieve::reference {

struct Errors {
  double maximum = 0;
  /// 99.9 % of the samples are within this.
  double nearly_all = 0;
};

/// Absolute errors as shares of `range`, beyond the rounding of `actual`'s sample type.
Errors errors(const ConstView& actual, const Image& expected, double range);

/// The papers' PSNR in dB, which takes each error relative to the larger of its two samples.
double psnr(const Image& actual, const Image& expected);

/// How often a 1-D signal in 0..1 turns between rising and falling.
int extrema(const Image& signal);

}  // namespace scalesieve::reference
