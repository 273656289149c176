#pragma once

#include "src/call/job.h"

namespace scalesieve {

// Of two images and of the second's brightness; the offset is in working units.
struct Gains {
  double first;
  double second;
  double brightness = 0;
  double offset = 0;
};

// The weighted sum, with one mapping for all three views. `to` may be either image.
void combine(Job& job, const ConstView& first, const ConstView& second, const Gains& gains,
             const View& to, const Mapping& mapping = {});

}  // namespace scalesieve
