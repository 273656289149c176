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
    const Domain domain = domain_of(input, arguments.paper_poles);
    const Image values = image(input, Role::input);
    const Image edges = image(guide, Role::guide);
    JointFilter joint(domain, values.channels, arguments);

    Shortcuts shortcuts;
    shortcuts.self_guided = ask(runtime::Question::guide_is_input);
    BandSweep entry = joint.sweep();
    joint.run(entry, entry.read_strips(edges, Margin::before), edges.channels,
              entry.read_strips(values.only_if(!shortcuts.self_guided), Margin::none), shortcuts);

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::EdgeAware, edge_aware)
