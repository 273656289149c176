// One step of alternating guidance, from "Fast and Faithful Scale-Aware Image Filters":
// J <- median(joint(I, joint(J, I))). `output` may be `previous`.
#include "generators/stages/joint_filter.h"
#include "generators/stages/median.h"

namespace scalesieve::generators {

class AlternatingGuidance : public Model<AlternatingGuidance> {
 public:
  InputImage input{"input", 4};
  InputImage previous{"previous", 4};
  JointArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    const Domain domain = domain_of(input, arguments.paper_poles);
    const Image original = image(input, Role::input);
    const Image current = image(previous, Role::previous, original);
    const Expr channels = original.channels;
    JointFilter joint(domain, channels, arguments);

    BandSweep entry = joint.sweep();
    joint.run(entry, entry.read_strips(current, Margin::before), channels,
              entry.read_strips(original, Margin::none));

    BandSweep between = joint.sweep();
    joint.run(between, between.read_strips(original, Margin::before), channels,
              joint.result(between, false));

    BandSweep exit = joint.sweep();
    const Image restored = exit.keep(joint.result(exit), channels);

    Sweep sweep({domain, TileKind::median});
    finish(sweep, vector_median(sweep, restored), channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::AlternatingGuidance, alternating_guidance)
