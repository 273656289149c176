// The float64 working copy that the Gauss transforms read and replace by their sums.
#pragma once

#include <scalesieve/view.h>

#include <vector>

#include "runtime/function_ref.h"

namespace scalesieve::transforms {

/// One channel of every point, x fastest.
using Plane = std::vector<double>;
using Planes = std::vector<Plane>;

/// Takes the share done, and throws to cancel.
using Progress = FunctionRef<void(double)>;

/// Throws `InvalidArgument`, with `name` and the position, for a NaN or infinite sample.
Planes read_planes(const ConstView& view, const char* name);

/// Throws `InvalidArgument`, before it writes, if a sample is too large for the output's type.
void write_planes(const Planes& planes, const View& output);

}  // namespace scalesieve::transforms
