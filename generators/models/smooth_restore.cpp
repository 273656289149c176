// One geodesic step of smooth-restore, from "Fast and Faithful Scale-Aware Image Filters":
// J <- joint(guide, J). `output` may be `previous`.
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class SmoothRestore : public ImageGenerator<SmoothRestore> {
 public:
  InputImage guide{"guide"};
  InputImage previous{"previous"};
  JointArguments arguments;
  CarriedSums carried;
  OutputImage output;

  void generate() {
    const Extent extent = extent_of(guide, arguments.paper_poles);
    const Image current = image(previous);
    const Image edges = image(guide);
    JointFilter joint(extent, current.channels, arguments, &carried, Guide::fixed);

    BandSweep entry = joint.sweep();
    joint.run(entry, entry.read_segments(edges, Margin::before, !carried.resumes()), edges.channels,
              joint.iterate(entry, current, Margin::none));

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), current.channels, output, carried.deferred);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::SmoothRestore, smooth_restore)
