// After filtering an image with opacity: puts back the colour under opacity 0, and premultiplies.
#include "generators/common/model.h"

namespace scalesieve::generators {

class RestoreHidden : public Model<RestoreHidden> {
 public:
  InputImage filtered{"filtered", 4};
  InputImage original{"original", 4};
  InputImage opacity{"opacity", 4};
  Flag premultiplied{"premultiplied"};
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(filtered), TileKind::window});
    const Image values = image(filtered, Role::previous);
    const Expr value = sweep.read(values)(x, y, c, z);
    const Expr hidden = sweep.read(image(original, Role::input, values))(x, y, c, z);
    const Expr alpha = sweep.read(image(opacity, Role::guide))(x, y, 0, z);
    Func result("result");
    result(x, y, c, z) = select(alpha <= 0, hidden, premultiplied, value * alpha, value);
    finish(sweep, sweep.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::RestoreHidden, restore_hidden)
