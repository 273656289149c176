// One step of the range restorer: Eq. 2 of
// "Smooth and iteratively Restore: A simple and fast edge-preserving smoothing model".
#include "generators/stages/windows.h"

namespace scalesieve::generators {

class RangeRestorer : public ImageGenerator<RangeRestorer> {
 public:
  InputImage guide{"guide"};
  InputImage previous{"previous"};
  Count radius{"radius", 1, max_radius};
  Positive range_sigma{"range_sigma"};  // in the guide's units
  OutputImage output;

  void generate() {
    Grid grid(extent_of(guide), TileKind::window);
    // A call can be cancelled between tiles, so wide windows get low ones.
    const Expr taps = (2 * radius + 1) * (2 * radius + 1);
    const Expr rows = min((1 << 15) / taps, grid.height);
    grid.tile_height = max(EXTERN(scalesieve_tile_height)(rows, grid.depth, 1), 1);
    Sweep sweep(grid);
    const Image edges = image(guide);
    const Image current = image(previous);
    const Func result = range_mean(sweep, guide_by_channel(sweep.read(edges), edges),
                                   sweep.read(current), radius, radius, range_sigma);
    finish(sweep, result, current.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::RangeRestorer, range_restorer)
