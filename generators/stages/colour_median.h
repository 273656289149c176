// The vector median of two or more channels. Neighbouring windows share their pair distances.
#pragma once

#include "generators/common/sweep.h"

namespace scalesieve::generators {

// Both are functions of x, y, c and z, for `median`, whose loops are (x_lane, c, x_step, y, z).
// Of members with equal sums, the first in scan order wins.
Expr medoid_of_square(const Sweep& sweep, const Func& tile, const Expr& channels,
                      const Func& median);
Expr medoid_of_cube(const Sweep& sweep, const Func& tile, const Expr& channels, const Func& median);

}  // namespace scalesieve::generators
