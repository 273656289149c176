#pragma once

#include "generators/common/sweep.h"

namespace scalesieve::generators {

// The pixel of each 3x3 (3x3x3) window whose summed Euclidean distance to the others is least.
// The sweep's grid is of the kind `median`.
Func vector_median(Sweep& sweep, const Image& image);

}  // namespace scalesieve::generators
