// One step of the symmetric nearest neighbour restorer of
// "Smooth and iteratively Restore: A simple and fast edge-preserving smoothing model".
#include "generators/stages/windows.h"

namespace scalesieve::generators {

class SnnRestorer : public ImageGenerator<SnnRestorer> {
 public:
  InputImage guide{"guide"};
  InputImage previous{"previous"};
  Flag median{"median"};  // if not, the mean
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(guide), TileKind::window});
    const Image edges = image(guide);
    const Image current = image(previous);
    // Differences of float32 samples round in float32, which would make ties that are none.
    const Func g = guide_by_channel(sweep.read_if(yes, edges, Halide::Float(64)), edges);
    const Func j = sweep.read(current);

    const auto nearer = [&](int dx, int dy) {
      const Expr ahead = abs(g(x + dx, y + dy, c, z) - g(x, y, c, z));
      const Expr behind = abs(g(x - dx, y - dy, c, z) - g(x, y, c, z));
      const Expr a = j(x + dx, y + dy, c, z);
      const Expr b = j(x - dx, y - dy, c, z);
      return select(ahead <= behind, a, b) + select(ahead < behind, a, b);  // twice the choice
    };
    const Expr p = nearer(1, 0);
    const Expr q = nearer(0, 1);
    const Expr r = nearer(1, 1);
    const Expr s = nearer(1, -1);
    const Expr middle_two = max(min(p, q), min(r, s)) + min(max(p, q), max(r, s));
    Func result("result");
    result(x, y, c, z) = select(median, middle_two / 4, (p + q + r + s) / 8);
    finish(sweep, sweep.compute(result), current.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::SnnRestorer, snn_restorer)
