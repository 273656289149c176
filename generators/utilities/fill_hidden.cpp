// Before filtering an image with opacity: moves colour that is less opaque than its surroundings
// towards their opacity-weighted mean. Colour under opacity 0 is replaced whole, and so cannot
// affect any result; an evenly opaque region stays as it is.
#include "generators/common/image_generator.h"
#include "generators/stages/blur.h"

namespace scalesieve::generators {

class FillHidden : public ImageGenerator<FillHidden> {
 public:
  InputImage colour{"colour"};
  InputImage opacity{"opacity"};
  Flag premultiplied{"premultiplied"};
  Number fallback{"fallback"};  // for pixels far from any visible one
  Scale scale;
  OutputImage output;

  void generate() {
    const Grid grid(extent_of(colour), TileKind::blur);
    const Image values = image(colour);
    const Image alphas = image(opacity);
    const Expr channels = values.channels;
    const auto alpha = [&](Sweep& sweep) { return max(sweep.read(alphas)(x, y, 0, z), 0); };
    const auto weighted = [&](Sweep& sweep) {
      const Expr value = sweep.read(values)(x, y, min(c, channels - 1), z);
      return select(alpha(sweep) == 0, 0, premultiplied, value, value * alpha(sweep));
    };
    const auto source = [&](Sweep& sweep) {
      Func planes("planes");
      planes(x, y, c, z) = select(c < channels, weighted(sweep), c == channels, alpha(sweep),
                                  alpha(sweep) * alpha(sweep));
      return Source{planes, channels + 2, true};
    };
    Sweep first(grid);
    const Blur blur(first, source(first), scale.in_pixels());

    Sweep sweep(grid);
    const Func sums = blur.in(sweep, source(sweep)).sums;
    const Expr tiny = grid.constant(1e-25);
    const Expr cover = sums(x, y, channels, z) + tiny;
    const Expr fill = (sums(x, y, c, z) + tiny * grid.to_real(fallback)) / cover;
    const Expr surroundings = sums(x, y, channels + 1, z) / cover;
    const Expr level = max(max(alpha(sweep), surroundings), tiny);
    Func result("result");
    result(x, y, c, z) = weighted(sweep) / level + (1 - alpha(sweep) / level) * fill;
    finish(sweep, sweep.compute(result), channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::FillHidden, fill_hidden)
