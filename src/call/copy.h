#pragma once

#include "src/call/job.h"

namespace scalesieve {

// Converts between sample types, layouts and mappings. `to` is apart from `from`, or the same view.
// With `exactly`, the arithmetic is float64 whatever the types.
void copy(Job& job, const MappedImage& from, const MappedImage& to, bool exactly = false);

// The last step of a call whose output overlaps an input. Stopping halfway would lose that input,
// so this can be neither cancelled nor short of memory.
void copy_back(Job& job, const ConstView& from, const View& to);

}  // namespace scalesieve
