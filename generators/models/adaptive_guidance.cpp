// One step of "Adaptive and Dynamic Regularization for Rolling Guidance Image Filtering":
// J <- regress(J, I, e), with e = e0 (delta + d) / (delta + blur(d)) and d = |J - J0|.
// `output` may be `previous`.
#include "generators/stages/guided_arguments.h"
#include "generators/stages/regression.h"

namespace scalesieve::generators {

class AdaptiveGuidance : public Model<AdaptiveGuidance> {
 public:
  InputImage input{"input", 4};
  InputImage mean{"mean", 4};    // blur(input)
  InputImage start{"start", 4};  // J0
  InputImage previous{"previous", 4};
  Flag adaptive{"adaptive"};  // if not, e is e0
  Positive delta{"delta"};
  GuidedArguments arguments;
  OutputImage output{"output", 4};

  void generate() {
    const Grid grid(domain_of(input, arguments.paper_poles), TileKind::moments);
    const Image original = guide_image(input, Role::input);
    const Image first = image(start, Role::start, original);
    const Image current = image(previous, Role::previous, original);
    const Moments moments(current, original, Halide::cast<bool>(0), Moments::InputMean::known);

    const auto tile = [&](Sweep& sweep) {
      Func planes = moments.tile(sweep);
      define_planes(planes, c == moments.planes(), drift(sweep, current, first.only_if(adaptive)));
      return planes;
    };
    const Expr planes = moments.planes() + Halide::cast<int>(Expr(adaptive));
    const Blur blur(grid, arguments.scale.in_pixels(), {planes, tile, true});

    Sweep sweep(grid);
    const Expr shared = ask(runtime::Question::mean_is_start);
    // Before the blur's source asks for it: a sweep's first read of an image decides.
    const Func start_tile = sweep.read(first.only_if(adaptive || shared));
    const Func mean_tile = sweep.read(image(mean, Role::mean, original).only_if(!shared));
    const Blurred blurred = blur.in(sweep);
    const Expr floor = grid.to_real(delta);
    const Expr ratio = (floor + drift(sweep, current, first)) / (floor + blurred.mean(planes - 1));
    const Expr e = grid.to_real(arguments.regulariser) * select(adaptive, ratio, 1);
    const Expr input_mean = select(ask_in_formula(runtime::Question::mean_is_start),
                                   start_tile(x, y, c, z), mean_tile(x, y, c, z));
    finish(sweep, regress(sweep, moments, blurred, e, input_mean), original.channels, output);
  }

 private:
  Expr drift(Sweep& sweep, const Image& a, const Image& b) const {
    const Func distances = sweep.once("drift", [&](const Func& stage) {
      Expr squared = sweep.grid().constant(0);
      for (int i = 0; i < 3; ++i) {
        const Expr channel = min(i, a.channels - 1);
        const Expr difference = sweep.read(a)(x, y, channel, z) - sweep.read(b)(x, y, channel, z);
        squared += select(i < a.channels, difference * difference, 0);
      }
      stage(x, y, z) = select(adaptive, sqrt(squared), 0);
      sweep.compute(stage);
    });
    return distances(x, y, z);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::AdaptiveGuidance, adaptive_guidance)
