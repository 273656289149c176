// One step of the separable restorer: Eqs. 3 and 4 of
// "Smooth and iteratively Restore: A simple and fast edge-preserving smoothing model".
#include "generators/stages/windows.h"

namespace scalesieve::generators {

class SeparableRestorer : public ImageGenerator<SeparableRestorer> {
 public:
  InputImage guide{"guide"};
  InputImage previous{"previous"};
  Count radius{"radius", 1, max_radius};
  Positive range_sigma{"range_sigma"};  // in the guide's units
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(guide), TileKind::window});
    const Image edges = image(guide);
    const Image current = image(previous);
    const Func g = guide_by_channel(sweep.read(edges), edges);
    const Func along_y = range_mean(sweep, g, sweep.read(current), 0, radius, range_sigma);
    finish(sweep, range_mean(sweep, g, along_y, radius, 0, range_sigma), current.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::SeparableRestorer, separable_restorer)
