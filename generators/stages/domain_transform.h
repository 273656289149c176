// The domain transform of "Fast and Faithful Scale-Aware Image Filters", as the kernel's weight
// across each step: exp(-sqrt(spacing^2 + lambda^2 |guide difference|^2) / sigma).
#pragma once

#include "generators/common/sweep.h"

namespace scalesieve::generators {

struct Metric {
  PerAxis sigmas;    // in pixels
  Expr edge_weight;  // lambda over sigma, for differences in working values
};

// Plane 0, 1 or 2 weighs the step to the next pixel along x, y or z. Past the border it is zero.
Func step_weights(Sweep& sweep, const Image& guide, const Metric& metric);

}  // namespace scalesieve::generators
