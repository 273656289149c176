// Lets Halide's loops drain the runtime's prefetch queue, as the kernels do, so that memory is not
// idle while they compute.
#pragma once

#include <Halide.h>

namespace scalesieve::generators {

// A schedule asks for it by giving this name to a loop. Each `x_step` loop inside that one then
// fetches as many bytes as it stores.
inline const Halide::Var y_prefetching("y_prefetching");

// The lowering pass that does so.
void add_prefetches(Halide::Pipeline pipeline);

}  // namespace scalesieve::generators
