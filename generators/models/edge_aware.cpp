// "Fast L1 Gaussian Convolution via Domain Splitting": joint(guide, input).
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class EdgeAware : public ImageGenerator<EdgeAware> {
 public:
  InputImage input{"input"};
  InputImage guide{"guide"};
  JointArguments arguments;
  Internal<bool> self_guided{"self_guided"};  // the guide is the input, so one read serves both
  WeightArguments weights;
  OutputImage output;

  void generate() {
    const Extent extent = extent_of(input, arguments.paper_poles);
    const Image values = image(input);
    const Image edges = image(guide);
    JointFilter joint(extent, values.channels, arguments);

    BandSweep entry = joint.sweep();
    joint.run(entry, entry.read_segments(edges, Margin::before), edges.channels,
              entry.read_segments(values, Margin::none, !self_guided), weighting(weights),
              {self_guided});

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::EdgeAware, edge_aware)
