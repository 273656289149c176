// "Fast L1 Gaussian Convolution via Domain Splitting": blur(input).
#include "generators/stages/blur.h"

#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class BlurModel : public ImageGenerator<BlurModel> {
 public:
  InputImage input{"input"};
  Scale scale;
  Flag paper_poles{"paper_poles"};
  OutputImage output;

  void generate() {
    const Grid grid(extent_of(input, paper_poles), TileKind::blur);
    const Image values = image(input);
    Sweep first(grid);
    const Blur blur(first, {first.read(values), values.channels}, scale.in_pixels(), true);

    Sweep second(grid);
    const Blurred blurred = blur.in(second, {second.read(values), values.channels});
    Func result("result");
    result(x, y, c, z) = blur.within_range(blurred.mean(c));
    finish(second, second.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::BlurModel, blur)
