// A weighted sum of two images and of the brightness of the second, for enhancement and layers.
// `output` may be either image.
#include "generators/common/model.h"

namespace scalesieve::generators {

class Combine : public Model<Combine> {
 public:
  InputImage first{"first", 4};
  InputImage second{"second", 4};
  Number first_gain{"first_gain"};
  Number second_gain{"second_gain"};
  Number brightness_gain{"brightness_gain"};
  Number offset{"offset"};
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(first), TileKind::window});
    const Grid& grid = sweep.grid();
    const Image one = image(first, Role::input);
    const Func a = sweep.read(one);
    const Func b = sweep.read(image(second, Role::previous, one));

    const RDom channel(0, one.channels);
    Func shift("shift");
    shift(x, y, z) = grid.to_real(offset);
    shift(x, y, z) += grid.to_real(brightness_gain / one.channels) * b(x, y, channel, z);
    Func result("result");
    result(x, y, c, z) = grid.to_real(first_gain) * a(x, y, c, z) +
                         grid.to_real(second_gain) * b(x, y, c, z) + shift(x, y, z);

    sweep.compute(result).reorder(x_lane, c, x_step, y, z);
    compute_in_registers(shift, {result, x_step}, sweep.step());
    finish(sweep, result, one.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Combine, combine)
