// The Gaussian smoother, cut at `radius`, of
// "Smooth and iteratively Restore: A simple and fast edge-preserving smoothing model".
// With a huge sigma it is that paper's box.
#include "generators/stages/exponential.h"
#include "generators/stages/windows.h"

namespace scalesieve::generators {

class WindowMean : public ImageGenerator<WindowMean> {
 public:
  InputImage input{"input"};
  Count radius{"radius", 1, max_radius};
  Positive sigma{"sigma"};
  OutputImage output;

  void generate() {
    Sweep sweep({extent_of(input), TileKind::window});
    const Image values = image(input);
    const RDom r(-radius, 2 * radius + 1);
    const auto bell = [&](const Expr& offset) {
      const Expr distance = min(abs(offset) / sigma, 100);
      return two_to_minus(distance * distance * Expr(log2_e / 2));
    };
    Func kernel("kernel");
    kernel(x) = sweep.grid().to_real(bell(x) / sum(bell(r)));
    kernel.compute_root();

    const auto convolve = [&](const Func& from, int dx, int dy) {
      Func sums("sums");
      sums(x, y, c, z) += kernel(r) * from(x + dx * r, y + dy * r, c, z);
      Func mean("mean");
      mean(x, y, c, z) = sums(x, y, c, z);
      compute_in_registers(sums, {sweep.compute(mean), x_step}, sweep.step());
      return mean;
    };
    finish(sweep, convolve(convolve(sweep.read(values), 0, 1), 1, 0), values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::WindowMean, window_mean)
