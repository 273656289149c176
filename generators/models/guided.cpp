// The guided filter of "Fast L1 Gauss Transforms for Edge-Aware Image Filtering", Eq. 9.
#include "generators/stages/guided_arguments.h"
#include "generators/stages/regression.h"

namespace scalesieve::generators {

class Guided : public Model<Guided> {
 public:
  InputImage input{"input", 4};
  InputImage guide{"guide", 4};
  Flag self_guided{"self_guided"};  // promises that the input is the guide
  GuidedArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    const Grid grid(domain_of(input, arguments.paper_poles), TileKind::moments);
    const Image values = image(input, Role::input);
    const Moments moments(guide_image(guide), values, self_guided, Moments::InputMean::blurred);
    const Blur blur(grid, arguments.scale.in_pixels(), source_of(moments));

    Sweep sweep(grid);
    const Blurred blurred = blur.in(sweep);
    const Func result = regress(sweep, moments, blurred, grid.to_real(arguments.regulariser),
                                blurred.mean(moments.of_input(c)));
    finish(sweep, result, values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Guided, guided)
