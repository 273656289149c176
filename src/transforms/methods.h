// The three Gauss transforms. Each replaces every plane of `values` by its raw sums.
#pragma once

#include <scalesieve/options.h>

#include "src/transforms/planes.h"

namespace scalesieve::transforms {

/// Values come scaled to below 2^(value_exponent + 1), which leaves room for the poles' factors
/// of up to 2^512 and for the summing.
inline constexpr int value_exponent = 400;

/// `t` ascends.
void sum_on_line(const Plane& t, double sigma, Poles poles, Planes& values,
                 const Progress& progress);

/// `x` ascends.
void sum_on_plane(const Plane& x, const Plane& y, double sigma, Planes& values,
                  const Progress& progress);

void sum_on_grid(const Shape& shape, const Spacing& spacing, double sigma, Planes& values,
                 const Progress& progress);

}  // namespace scalesieve::transforms
