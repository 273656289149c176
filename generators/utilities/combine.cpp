// A weighted sum of two images and of the brightness of the second, for enhancement and layers.
// `output` may be either image.
#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class Combine : public ImageGenerator<Combine> {
 public:
  InputImage first{"first"};
  InputImage second{"second"};
  Number first_gain{"first_gain"};
  Number second_gain{"second_gain"};
  Number brightness_gain{"brightness_gain"};
  Number offset{"offset"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(first), TileKind::window});
    const Grid& grid = sweep.grid();
    const Image one = image(first);
    const Func a = sweep.read(one);
    const Func b = sweep.read(image(second, one));

    const RDom channel(0, one.channels);
    Func shift("shift");
    shift(x, y, z) = grid.to_real(offset);
    shift(x, y, z) += grid.to_real(brightness_gain / one.channels) * b(x, y, channel, z);
    Func result("result");
    result(x, y, c, z) = grid.to_real(first_gain) * a(x, y, c, z) +
                         grid.to_real(second_gain) * b(x, y, c, z) + shift(x, y, z);

    // Schedule.
    sweep.compute(result).reorder(x_lane, c, x_step, y, z);
    compute_in_registers(shift, {result, x_step}, sweep.step());
    finish(sweep, result, one.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Combine, combine)
