// blur(input) for a single slice, in blocks of whole rows. It is faster than the general pipeline,
// whose tiles also serve volumes and the paper's poles.
#include "generators/common/band_sweep.h"
#include "generators/common/image_generator.h"
#include "generators/stages/blur.h"

namespace scalesieve::generators {

class ImageBlur : public ImageGenerator<ImageBlur> {
 public:
  InputImage input{"input"};
  Positive sigma_x{"sigma_x"};
  Positive sigma_y{"sigma_y"};
  OutputImage output;

  void generate() {
    input.buffer.dim(3).set_extent(1);
    BandSweep sweep(Grid(extent_of(input), TileKind::image_blur));
    const Grid& grid = sweep.grid();
    const Image values = image(input);
    constexpr int rows = runtime::blur_block_rows;
    const Expr row_size = values.channels * runtime::blur_run_size(grid.width);
    const Expr row_weight = exp(-1 / Expr(sigma_x));
    const Var band("band");

    Func own = EXTERN(scalesieve_image_blur_pole_sums)
                   .define(grid, values.mapping, values.samples, sigma_y,
                           {Func("pole_sums"), grid.real, {element, band}});
    const Expr band_size = runtime::extremes_size + (grid.band_blocks + 2) * row_size;
    const Expr last_band = (grid.height - 1) / (grid.band_blocks * rows);
    const Reads pole_sums{own, own(0, 0) + own(band_size - 1, last_band)};
    Func extremes = EXTERN(scalesieve_image_blur_carry)
                        .define(call(), grid, values.samples, sigma_y, pole_sums,
                                {Func("extremes"), grid.real, {element}});
    Func started = EXTERN(scalesieve_image_blur_start)
                       .define(call(), grid, values.mapping, values.samples, sigma_y, row_weight,
                               pole_sums, {extremes, extremes(0) + extremes(1)},
                               {Func("started"), grid.real, {element, y}});
    const Reads block{started, started(0, y / rows) + started(row_size * rows - 1, y / rows)};
    const Func sums =
        EXTERN(scalesieve_image_blur_finish)
            .define(call(), grid, values.samples, row_weight, block, grid.tile("sums"));

    const Expr normaliser = normaliser_along(grid, sigma_x, grid.width, x) *
                            normaliser_along(grid, sigma_y, grid.height, y);
    Func result("result");
    // Rounding must not take a mean outside the range of the input.
    result(x, y, c, z) = clamp(sums(x, y, c, z) * normaliser, extremes(0), extremes(1));

    // Schedule. A lane holds a row.
    own.compute_root().parallel(band);
    extremes.compute_root();
    started.compute_at(output.buffer, row);
    for (Func stage : {sums, result}) {
      stage.compute_at(sweep.tile_level());
      stage.reorder_storage(y, x, c, z)
          .bound_storage(y, rows)
          .bound_storage(x, runtime::blur_tile_width + 1);
    }
    const Var down("down");
    result.split(y, down, y, rows, Halide::TailStrategy::RoundUp)
        .reorder(y, x, c, down, z)
        .vectorize(y)
        .unroll(x, 4, Halide::TailStrategy::RoundUp);
    finish(sweep, result, values.channels, output);
  }
};

}  // namespace scalesieve::generators

HALIDE_REGISTER_GENERATOR(scalesieve::generators::ImageBlur, image_blur)
