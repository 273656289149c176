#pragma once

#include "generators/common/model.h"

namespace scalesieve::generators {

// The arguments of every pipeline that is built on the guided filter.
struct GuidedArguments {
  Scale scale;
  // The regulariser e, in the guide's units squared. Centre the guide and keep it within 1.
  Number regulariser{"regulariser"};
  Flag paper_poles{"paper_poles"};
};

}  // namespace scalesieve::generators
