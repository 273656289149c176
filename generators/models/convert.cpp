// A copy into another sample type or layout. The read and write stages do all of it.
#include "generators/common/model.h"

namespace scalesieve::generators {

class Convert : public Model<Convert> {
 public:
  InputImage input{"input", 4};
  OutputImage output{"output", 4};

  void generate() {
    Sweep sweep({domain_of(input), TileKind::window});
    const Image values = image(input, Role::input);
    finish(sweep, sweep.read(values), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::Convert, convert)
