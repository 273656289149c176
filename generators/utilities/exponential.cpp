// Out of the log domain: the inverse of `logarithm`.
#include "generators/stages/exponential.h"

#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class Exponential : public ImageGenerator<Exponential> {
 public:
  InputImage input{"input"};
  Positive toe{"toe"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(input), TileKind::window});
    const Grid& grid = sweep.grid();
    const Image values = image(input);
    const Expr level = sweep.read(values)(x, y, c, z);
    // The cap keeps the divisor above zero.
    const Expr stops = clamp((level - 1) * grid.constant(log2_e), 0, bits == 32 ? 120 : 1000);
    Func result("result");
    result(x, y, c, z) = grid.to_real(toe) * clamp(level, 0, 1) / two_to_minus(stops);
    finish(sweep, sweep.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Exponential, exponential)
