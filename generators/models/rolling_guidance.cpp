// One step of rolling guidance, from "Fast and Faithful Scale-Aware Image Filters":
// J <- joint(J, I). `output` may be `previous`.
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class RollingGuidance : public Model<RollingGuidance> {
 public:
  InputImage input{"input", 4};
  InputImage previous{"previous", 4};
  JointArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    const Domain domain = domain_of(input, arguments.paper_poles);
    const Image original = image(input, Role::input);
    const Image current = image(previous, Role::previous, original);
    JointFilter joint(domain, original.channels, arguments);

    BandSweep entry = joint.sweep();
    joint.run(entry, joint.iterate(entry, current, Margin::before), original.channels,
              entry.read_strips(original, Margin::none));

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), original.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::RollingGuidance, rolling_guidance)
