// "Fast L1 Gaussian Convolution via Domain Splitting": joint(guide, input).
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class EdgeAware : public Model<EdgeAware> {
 public:
  InputImage input{"input", 4};
  InputImage guide{"guide", 4};
  JointArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(input, arguments.paper_poles), TileKind::band});
    const Image values = image(input, Role::input);
    const Func result = joint_filter(sweep, image(guide, Role::guide), values, arguments);
    finish(sweep, result, values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::EdgeAware, edge_aware)
