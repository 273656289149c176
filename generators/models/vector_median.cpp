// The vector median of each 3x3 or 3x3x3 window.
#include "generators/common/image_generator.h"
#include "generators/stages/median.h"

namespace scalesieve::generators {

class VectorMedian : public ImageGenerator<VectorMedian> {
 public:
  InputImage input{"input"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(input), TileKind::median});
    const Image values = image(input);
    finish(sweep, vector_median(sweep, values), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::VectorMedian, vector_median)
