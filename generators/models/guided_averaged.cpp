// The guided filter of "Fast L1 Gauss Transforms for Edge-Aware Image Filtering" with its
// coefficients blurred, Eq. 8.
#include "generators/stages/guided_arguments.h"
#include "generators/stages/regression.h"

namespace scalesieve::generators {

class GuidedAveraged : public Model<GuidedAveraged> {
 public:
  InputImage input{"input", 4};
  InputImage guide{"guide", 4};
  Flag self_guided{"self_guided"};  // promises that the input is the guide
  GuidedArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    const Grid grid(domain_of(input, arguments.paper_poles), TileKind::moments);
    const PerAxis sigmas = arguments.scale.in_pixels();
    const Image values = image(input, Role::input);
    const Moments moments(guide_image(guide), values, self_guided, Moments::InputMean::blurred);
    const Blur of_moments(grid, sigmas, source_of(moments));
    const Expr e = grid.to_real(arguments.regulariser);
    const Blur of_coefficients(grid, sigmas, coefficients(moments, of_moments, e, values.channels));

    Sweep sweep(grid);
    const Blurred blurred = of_coefficients.in(sweep);
    finish(sweep, apply_coefficients(sweep, moments, blurred, values.channels), values.channels,
           output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::GuidedAveraged, guided_averaged)
