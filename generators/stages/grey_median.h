// With one channel the vector median is the middle value, which needs comparisons only.
#pragma once

#include "generators/common/sweep.h"

namespace scalesieve::generators {

// Both are functions of x, y and z. Neighbouring windows share their sorted columns, which are
// computed at `each_row`.
Expr middle_of_square(const Sweep& sweep, const Func& tile, const Halide::LoopLevel& each_row);
Expr middle_of_cube(const Sweep& sweep, const Func& tile, const Halide::LoopLevel& each_row);

}  // namespace scalesieve::generators
