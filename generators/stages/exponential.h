#pragma once

#include "generators/common/grid.h"

namespace scalesieve::generators {

inline constexpr double log2_e = 1.4426950408889634;

// 2^-t for t >= 0, to the rounding of t's type. Halide's own float64 exp is a scalar call.
Expr two_to_minus(const Expr& t);
// The same in fewer steps, for a kernel's weight across a length t. In float32, before rounding, it
// is within 1.2e-7 of the weight, and is that of a length within 5e-7 of t. Both are relative.
Expr weight_across(const Expr& t);
// 2^t for t of either sign, which counts as at most 120 in size.
Expr two_to(const Expr& t);

}  // namespace scalesieve::generators
