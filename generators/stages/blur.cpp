#include "generators/stages/blur.h"

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {

Expr normaliser_along(const Grid& grid, const Expr& sigma, const Expr& extent, const Var& axis) {
  Func normaliser("normaliser_" + axis.name());
  normaliser.define_extern("scalesieve_uniform_normaliser", {grid.argument(), sigma, extent},
                           grid.real, 1);
  declare_reads(normaliser, {0});
  normaliser.compute_root();
  return normaliser(axis);
}

Blur::Blur(const Grid& grid, const PerAxis& sigmas, Source source, bool checked)
    : source_(std::move(source)) {
  const Expr all_sigmas = struct_of({sigmas.begin(), sigmas.end()});
  powers_.define_extern("scalesieve_uniform_powers", {grid.argument(), all_sigmas}, grid.real, 3);
  declare_reads(powers_, {0});
  powers_.compute_root();
  all_powers_ =
      powers_(0, 0, 0) + powers_(max(grid.tile_width, grid.tile_height, grid.tile_depth) - 1, 1, 2);

  Sweep sweep(grid);
  Halide::LoopLevel plane;
  const Func tile = source_for(sweep, plane);
  records_.define_extern("scalesieve_uniform_ends", {grid.argument(), int{checked}, powers_, tile},
                         grid.real, {element, c, column, row});
  declare_reads(records_, {all_powers_, grid.corners(tile, c, c)});
  sweep.record(records_);
  plane.set({records_, c});

  extremes_.define_extern(
      "scalesieve_uniform_chain",
      {call_context(), grid.argument(), all_sigmas, source_.planes, int{checked}, records_},
      grid.real, 1);
  const Expr size = runtime::uniform_record_size(grid.tile_width, grid.tile_height, grid.tile_depth,
                                                 Halide::cast<int>(grid.is_volume()),
                                                 Halide::cast<int>(grid.paper_poles));
  all_records_ = grid.all_of(records_, size, source_.planes);
  declare_reads(extremes_, {all_records_});
  extremes_.compute_root();

  normaliser_ = normaliser_along(grid, sigmas[0], grid.width, x) *
                (normaliser_along(grid, sigmas[1], grid.height, y) *
                 normaliser_along(grid, sigmas[2], grid.depth, z));
}

Blurred Blur::in(Sweep& sweep) const {
  const Grid& grid = sweep.grid();
  Func sums("sums");
  Halide::LoopLevel plane;
  const Func tile = source_for(sweep, plane);
  sums.define_extern("scalesieve_uniform_scan",
                     {grid.argument(), powers_, records_, extremes_, tile}, grid.real,
                     {x, y, c, z});
  declare_reads(sums, {all_powers_, all_records_, extremes_(0), extremes_(1), tile(x, y, c, z)});
  sweep.place_scan(sums);
  sums.reorder(x, y, z, c).serial(c);
  plane.set({sums, c});
  return {sums, normaliser_};
}

Expr Blur::within_range(const Expr& mean) const { return clamp(mean, extremes_(0), extremes_(1)); }

Func Blur::source_for(Sweep& sweep, const Halide::LoopLevel& plane) const {
  Func tile = source_.tile(sweep);
  if (source_.plane_by_plane) {
    sweep.place(tile, plane);
    sweep.vectorize(tile);
    for (int i = 0; i < tile.num_update_definitions(); ++i) sweep.vectorize(tile.update(i));
  }
  return tile;
}

}  // namespace scalesieve::generators
