// The loop round an iterated model's step, with its convergence test.
#pragma once

#include "runtime/function_ref.h"
#include "src/call/images.h"
#include "src/call/job.h"

namespace scalesieve {

// Iterates are kept in working units, so only the first and the last are converted.
struct Iteration {
  const Images& images;
  const IterationOptions& options;
  Mapping mapping;         // of the input and the output
  double range;            // in working units; changes are reported as shares of it
  bool in_place;           // a step may overwrite the iterate that it reads
  bool can_defer = false;  // a step may keep its result to itself, for the following one
};

using Start = FunctionRef<void(const MappedImage& first)>;
using Step = FunctionRef<void(const MappedImage& previous, const MappedImage& next)>;

// Starts from `initial` if there is one, or else from what `start` writes.
Report iterate(Job& job, const Iteration& iteration, Start start, Step step);
Report iterate_from(Job& job, const Iteration& iteration, const MappedImage& first, Step step);

}  // namespace scalesieve
