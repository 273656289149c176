// A copy into another sample type or layout. The read and write stages do all of it.
#include "generators/common/image_generator.h"

namespace scalesieve::generators {

class Convert : public ImageGenerator<Convert> {
 public:
  InputImage input{"input"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(input), TileKind::window});
    const Image values = image(input);
    finish(sweep, sweep.read(values), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Convert, convert)
