// The vector median of each 3x3 or 3x3x3 window.
#include "generators/common/model.h"
#include "generators/stages/median.h"

namespace scalesieve::generators {

class VectorMedian : public Model<VectorMedian> {
 public:
  InputImage input{"input", 4};
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(input), TileKind::median});
    const Image values = image(input, Role::input);
    finish(sweep, vector_median(sweep, values), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::VectorMedian, vector_median)
