// The domain transform of "Fast and Faithful Scale-Aware Image Filters", as the kernel's weight
// across each step: exp(-sqrt(spacing^2 + lambda^2 |guide difference|^2) / sigma).
#pragma once

#include "generators/common/band_sweep.h"

namespace scalesieve::generators {

struct Metric {
  PerAxis sigmas;    // in pixels
  Expr edge_weight;  // lambda over sigma, for differences in working values
};

// Plane 0, 1 or 2 weighs the step from the pixel before along x, y or z. The scans see to borders.
// This stage touches little memory, so meanwhile it fetches the scans' next: for each of its
// elements, what lies at the address plan(0) + x plan(1) + plane plan(2) + y plan(3).
Func step_weights(BandSweep& sweep, const Func& guide, const Expr& channels, const Metric& metric,
                  const Func& plan);

}  // namespace scalesieve::generators
