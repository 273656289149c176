// After filtering an image with opacity: puts back the colour under opacity 0, and premultiplies.
#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class RestoreHidden : public ImageGenerator<RestoreHidden> {
 public:
  InputImage filtered{"filtered"};
  InputImage original{"original"};
  InputImage opacity{"opacity"};
  Flag premultiplied{"premultiplied"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(filtered), TileKind::window});
    const Image values = image(filtered);
    const Expr value = sweep.read(values)(x, y, c, z);
    const Expr hidden = sweep.read(image(original, values))(x, y, c, z);
    const Expr alpha = sweep.read(image(opacity))(x, y, 0, z);
    Func result("result");
    result(x, y, c, z) = select(alpha <= 0, hidden, premultiplied, value * alpha, value);
    finish(sweep, sweep.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::RestoreHidden, restore_hidden)
