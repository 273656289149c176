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

    // Keeping each result whole lets the second filter reuse the memory of the first.
    const auto joint = [&](const Image& guide, const Image& values) {
      Sweep sweep({domain, TileKind::band});
      return sweep.keep(joint_filter(sweep, guide, values, arguments), values.channels);
    };
    const Image restored = joint(original, joint(current, original));

    Sweep sweep({domain, TileKind::window});
    finish(sweep, vector_median(sweep, restored), original.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::AlternatingGuidance, alternating_guidance)
