// The two joint filters of one level of pyramid guidance, with the weights of pyramid_level.cpp.
// `output` may be `input`.
#include "generators/stages/joint_filter.h"

namespace scalesieve::generators {

class PyramidGuidance : public ImageGenerator<PyramidGuidance> {
 public:
  InputImage input{"input"};
  InputImage first_steps{"first_steps"};
  InputImage second_steps{"second_steps"};
  Flag paper_poles{"paper_poles"};
  CarriedSums carried;  // only for its memory, which all levels share
  WeightArguments weights;
  OutputImage output;

  void generate() {
    const Extent extent = extent_of(input, paper_poles);
    const Image values = image(input);
    // The weights are those of the steps from above, and each pass turns the sweeps round.
    constexpr int passes = 2;
    JointFilter joint(extent, values.channels, passes, {}, &carried);
    const auto run = [&](BandSweep& sweep, const Func& tile, InputImage& steps,
                         const std::optional<Weighting>& pixels) {
      require(steps.buffer.dim(2).extent() >= clamp(extent.depth + 1, 2, 3));
      const Image given = image(steps);
      const Func read = sweep.read_segments(given, Margin::none);
      joint.run(sweep, read, given.channels, tile, pixels, {no, read});
    };

    BandSweep entry = joint.sweep();
    run(entry, entry.read_segments(values, Margin::none), first_steps, weighting(weights));

    BandSweep between = joint.sweep();
    run(between, joint.result(between, false), second_steps, {});

    BandSweep exit = joint.sweep();
    finish(exit, joint.result(exit), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::PyramidGuidance, pyramid_guidance)
