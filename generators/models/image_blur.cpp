// blur(input) for a single slice, in bands of whole rows: runtime/stages/uniform_bands.cpp. It
// is faster than the general pipeline, whose tiles also serve volumes and the paper's poles.
#include "generators/common/band_sweep.h"
#include "generators/common/model.h"
#include "generators/stages/blur.h"

namespace scalesieve::generators {

class ImageBlur : public Model<ImageBlur> {
 public:
  InputImage input{"input", 4};
  Positive sigma_x{"sigma_x"};
  Positive sigma_y{"sigma_y"};
  OutputImage output{"output", 4};

  void generate() {
    input.dim(3).set_extent(1);
    BandSweep sweep(Grid(domain_of(input), TileKind::rows), "scalesieve_uniform_band_write");
    const Grid& grid = sweep.grid();
    const Image values = image(input, Role::input);
    constexpr int rows = runtime::blur_tier_rows;
    const Expr row_size = values.channels * runtime::blur_run_size(grid.width);

    const Var band("band");
    Func records("ends");
    records.define_extern("scalesieve_uniform_band_ends",
                          {call_context(), grid.argument(), Expr(sigma_y), values.buffer},
                          grid.real, {element, band});
    declare_reads(records, {0});
    records.compute_root().parallel(band);
    const Expr all_records =
        records(0, 0) + records(runtime::uniform_header + (grid.band_tiers + 2) * row_size - 1,
                                (grid.height - 1) / (grid.band_tiers * rows));

    Func extremes("extremes");
    extremes.define_extern("scalesieve_uniform_band_chain",
                           {call_context(), grid.argument(), Expr(sigma_y), values.buffer, records},
                           grid.real, 1);
    declare_reads(extremes, {all_records});
    extremes.compute_root();

    const Expr row_weight = exp(-1 / Expr(sigma_x));
    Func started("started");
    started.define_extern("scalesieve_uniform_band_start",
                          {call_context(), grid.argument(), row_weight, Expr(sigma_y),
                           values.buffer, records, extremes},
                          grid.real, 2);
    declare_reads(started, {all_records, extremes(0), extremes(1)});
    started.compute_at(output, row);

    Func sums("sums");
    sums.define_extern("scalesieve_uniform_band_finish",
                       {grid.argument(), row_weight, values.buffer, started}, grid.real,
                       {x, y, c, z});
    declare_reads(sums, {started(0, y / rows), started(row_size * rows - 1, y / rows)});

    const Expr normaliser = normaliser_along(grid, sigma_x, grid.width, x) *
                            normaliser_along(grid, sigma_y, grid.height, y);
    Func result("result");
    // Rounding must not take a mean outside the range of the input.
    result(x, y, c, z) = clamp(sums(x, y, c, z) * normaliser, extremes(0), extremes(1));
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
