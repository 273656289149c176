// "Fast L1 Gaussian Convolution via Domain Splitting": blur(input).
#include "generators/stages/blur.h"

#include "generators/common/model.h"

namespace scalesieve::generators {

class BlurModel : public Model<BlurModel> {
 public:
  InputImage input{"input", 4};
  Scale scale;
  Flag paper_poles{"paper_poles"};
  OutputImage output{"output", 4};

  void generate() {
    const Grid grid(domain_of(input, paper_poles), TileKind::tile);
    const Image values = image(input, Role::input);
    const Source source{values.channels, [&](Sweep& sweep) { return sweep.read(values); }};
    const Blur blur(grid, scale.in_pixels(), source, true);

    Sweep sweep(grid);
    Func result("result");
    result(x, y, c, z) = blur.within_range(blur.in(sweep).mean(c));
    finish(sweep, sweep.compute(result), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::BlurModel, blur)
