// Before filtering an image with opacity: moves colour that is less opaque than its surroundings
// towards their opacity-weighted mean. Colour under opacity 0 is replaced whole, and so cannot
// affect any result; an evenly opaque region stays as it is.
#include "generators/common/model.h"
#include "generators/stages/blur.h"

namespace scalesieve::generators {

class FillHidden : public Model<FillHidden> {
 public:
  InputImage colour{"colour", 4};
  InputImage opacity{"opacity", 4};
  Flag premultiplied{"premultiplied"};
  Number fallback{"fallback"};  // for pixels out of reach of any visible one
  Scale scale;
  OutputImage output{"output", 4};

  void generate() {
    const Grid grid(domain_of(colour), TileKind::tile);
    const Image values = image(colour, Role::input);
    const Image alphas = image(opacity, Role::guide);
    const Expr channels = values.channels;
    const auto alpha = [&](Sweep& sweep) { return max(sweep.read(alphas)(x, y, 0, z), 0); };
    const auto weighted = [&](Sweep& sweep) {
      const Expr value = sweep.read(values)(x, y, min(c, channels - 1), z);
      return select(alpha(sweep) == 0, 0, premultiplied, value, value * alpha(sweep));
    };
    const auto tile = [&](Sweep& sweep) {
      Func planes("planes");
      planes(x, y, c, z) = select(c < channels, weighted(sweep), c == channels, alpha(sweep),
                                  alpha(sweep) * alpha(sweep));
      return planes;
    };
    const Blur blur(grid, scale.in_pixels(), {channels + 2, tile, true});

    Sweep sweep(grid);
    const Func sums = blur.in(sweep).sums;
    const Expr tiny = grid.constant(1e-25);
    const Expr cover = sums(x, y, channels, z) + tiny;
    const Expr fill = (sums(x, y, c, z) + tiny * grid.to_real(fallback)) / cover;
    const Expr surroundings = sums(x, y, channels + 1, z) / cover;
    const Expr level = max(max(alpha(sweep), surroundings), tiny);
    Func result("result");
    result(x, y, c, z) = (weighted(sweep) + (level - alpha(sweep)) * fill) / level;
    finish(sweep, sweep.compute(result), channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::FillHidden, fill_hidden)
