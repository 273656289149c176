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
    const Domain domain = domain_of(guide, arguments.paper_poles);
    const Image current = image(previous, Role::previous);
    const Image edges = image(guide, Role::guide);
    JointFilter joint(domain, current.channels, arguments);

    Shortcuts shortcuts;
    shortcuts.same_weights = ask(runtime::Question::resumes);
    BandSweep entry = joint.sweep();
    joint.run(entry, entry.read_strips(edges.only_if(!shortcuts.same_weights), Margin::before),
              edges.channels, joint.iterate(entry, current, Margin::none), shortcuts);

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), current.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::SmoothRestore, smooth_restore)
