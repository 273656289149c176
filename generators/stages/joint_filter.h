// joint(guide, values): Algorithm 2 of "Fast and Faithful Scale-Aware Image Filters".
#pragma once

#include "generators/common/model.h"

namespace scalesieve::generators {

// The arguments of every pipeline that is built on the joint filter.
struct JointArguments {
  Scale scale;
  // Lambda, for differences in the guide's own units.
  Number edge_weight{"edge_weight"};
  Count passes{"passes", 16};
  Flag paper_poles{"paper_poles"};
};

// The filtered tile in `sweep`, whose grid is of the kind `band`.
Func joint_filter(Sweep& sweep, const Image& guide, const Image& values,
                  const JointArguments& arguments);

}  // namespace scalesieve::generators
