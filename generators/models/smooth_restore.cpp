// One geodesic step of smooth-restore, from "Fast and Faithful Scale-Aware Image Filters":
// J <- joint(guide, J). `output` may be `previous`.
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class SmoothRestore : public Model<SmoothRestore> {
 public:
  InputImage guide{"guide", 4};
  InputImage previous{"previous", 4};
  JointArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(guide, arguments.paper_poles), TileKind::band});
    const Image current = image(previous, Role::previous);
    const Func result = joint_filter(sweep, image(guide, Role::guide), current, arguments);
    finish(sweep, result, current.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::SmoothRestore, smooth_restore)
