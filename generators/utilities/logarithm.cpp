// Into the log domain. Below `toe` the curve is its tangent, which takes zero to zero.
#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class Logarithm : public ImageGenerator<Logarithm> {
 public:
  InputImage input{"input"};
  Positive toe{"toe"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(input), TileKind::window});
    const Image values = image(input);
    const Expr ratio = sweep.read(values)(x, y, c, z) * sweep.grid().to_real(1 / Expr(toe));
    Func result("result");
    result(x, y, c, z) = clamp(ratio, 0, 1) + log(max(ratio, 1));
    finish(sweep, sweep.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Logarithm, logarithm)
