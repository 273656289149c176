// The domain transform (Eq. 6 of "Fast L1 Gaussian Convolution via Domain Splitting", Eqs. 6 and 7
// of "Fast and Faithful Scale-Aware Image Filters"), as the kernel's weight across each step:
// exp(-sqrt(spacing^2 + lambda^2 |guide difference|^2) / sigma).
#pragma once

#include "generators/common/band_sweep.h"

namespace scalesieve::generators {

struct Metric {
  PerAxis sigmas;    // in pixels
  Expr edge_weight;  // lambda over sigma, for differences in working values
};

// Plane 0, 1 or 2 weighs the step from the pixel before along x, y or z. The scans see to borders.
Func step_weights(const BandSweep& sweep, const Func& guide, const Expr& channels,
                  const Metric& metric);

}  // namespace scalesieve::generators
