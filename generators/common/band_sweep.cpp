#include "generators/common/band_sweep.h"

#include <utility>

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {
namespace {

Grid grid_going(const Domain& domain, const Expr& upward) {
  Grid grid(domain, TileKind::band);
  grid.upward = upward;
  return grid;
}

Expr tile_corners(const Grid& grid, const Func& tile, const Expr& at_column, const Expr& at_row,
                  const Expr& first_plane, const Expr& last_plane, const Expr& needed) {
  const Expr left = at_column * grid.tile_width;
  const Expr top = at_row * grid.tile_height;
  const Expr padded = divide_up(grid.width, grid.lanes) * grid.lanes;
  const Expr share = Halide::cast<int>(needed);
  return tile(left, top, first_plane, z) +
         tile(min(left + share * (grid.tile_width - 1), padded - 1),
              top + share * (grid.tile_height - 1), last_plane, z);
}

}  // namespace

BandSweep::BandSweep(const Domain& domain, const Expr& upward)
    : BandSweep(grid_going(domain, upward), "scalesieve_write_strips") {}

BandSweep::BandSweep(const Grid& grid, std::string writer)
    : Sweep(grid), writer_(std::move(writer)) {}

Expr BandSweep::strips() const {
  return clamp(call_runtime("scalesieve_strip_count", {grid().real.bits()}), 1, grid().lanes);
}

Func BandSweep::read_strips(const Image& image, Margin margin) {
  Func tile(image.name + "_strips");
  tile.define_extern("scalesieve_read_strips",
                     {call_context(), static_cast<int>(image.role), grid().argument(),
                      static_cast<int>(margin), Halide::cast<int>(image.needed), image.buffer},
                     grid().real, {x, y, c, z});
  declare_reads(tile, {image.corners});
  place(tile);
  return tile;
}

Expr BandSweep::corners(const Func& tile, const Expr& planes, const Expr& needed) const {
  return tile_corners(grid(), tile, column, row, 0, planes - 1, needed);
}

void BandSweep::write(const Func& tile, Func image, Role role, const Halide::Type& declared_type) {
  image.define_extern(writer_, {call_context(), static_cast<int>(role), grid().argument(), tile},
                      declared_type, {x, y, c, z});
  declare_reads(image, {tile_corners(grid(), tile, x / grid().tile_width, y / grid().tile_height, c,
                                     c, Halide::cast<bool>(1))});
  image.split(x, column, x, grid().tile_width, Halide::TailStrategy::GuardWithIf)
      .split(y, row, y, grid().tile_height, Halide::TailStrategy::GuardWithIf)
      .reorder(x, y, c, column, row, z);
  end_in(image);
}

// A band's tiles run in order in one task: the scans carry over from one to the next.
void BandSweep::end_in(Func stage) {
  const Var band("band");
  stage.compute_root()
      .serial(column)
      .serial(row)
      .serial(z)
      .split(row, band, row, grid().band_tiers, Halide::TailStrategy::GuardWithIf)
      .fuse(band, z, band)
      .parallel(band);
  set_tile_level({stage, column});
}

}  // namespace scalesieve::generators
