// The steps of a Gauss transform, which works on a float64 copy of its values.
#pragma once

#include <scalesieve/gauss_transform.h>

#include <vector>

#include "runtime/function_ref.h"

namespace scalesieve::transforms {

/// One channel of every point, x fastest.
using Plane = std::vector<double>;
using Planes = std::vector<Plane>;

/// Takes the share done, and throws to cancel.
using Progress = FunctionRef<void(double)>;

// What the transforms ask of their arguments. Each throws `InvalidArgument`, naming one.
void check(const ConstView& points, const ConstView& values, const View& output,
           const GaussTransformOptions& options);
void check(const ConstView& values, const View& output, const GridGaussTransformOptions& options);

/// Throws `InvalidArgument`, with `name` and the position, for a NaN or infinite sample.
Planes read_planes(const ConstView& view, const char* name);

/// Throws `InvalidArgument`, before it writes, if a sample is too large for the output's type.
void write_planes(const Planes& planes, const View& output);

// The three methods. Each replaces every plane of `values` by its raw sums.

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
