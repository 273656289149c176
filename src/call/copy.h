#pragma once

#include "src/call/job.h"

namespace scalesieve {

// Converts between sample types, layouts and mappings. `to` is apart from `from`, or the same view.
// With `exactly`, the arithmetic is float64 whatever the types.
void copy(Job& job, const Operand& from, const Operand& to, bool exactly = false);

}  // namespace scalesieve
