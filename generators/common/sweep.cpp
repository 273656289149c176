#include "generators/common/sweep.h"

namespace scalesieve::generators {

using Halide::TailStrategy;

namespace {

// A member of the window is one pixel away, and its distances go two more.
constexpr int median_margin = 3;

}  // namespace

Sweep::Sweep(const Grid& grid) : grid_(grid) {}

int Sweep::step() const {
  // Only AVX-512 has the registers for the distances of two windows.
  if (grid_.kind == TileKind::median && grid_.lanes * grid_.real.bits() < 512) return grid_.lanes;
  return runtime::step_vectors(grid_.kind) * grid_.lanes;
}

Func Sweep::read(const Image& image, const Expr& needed) {
  if (read_.count(image.name) == 0) read_.emplace(image.name, read_if(needed, image, grid_.real));
  return read_.at(image.name);
}

Func Sweep::read_if(const Expr& needed, const Image& image, const Halide::Type& type) const {
  // Windows have margins.
  const Expr most_columns =
      grid_.kind == TileKind::window
          ? Halide::Int(32).max()
          : grid_.tile_width + (grid_.kind == TileKind::median ? 2 * median_margin : 0);
  Func tile = EXTERN(scalesieve_read)
                  .define(call(), grid_, image.mapping, image.samples, needed, most_columns,
                          {Func(image.name + "_tile"), type, {x, y, c, z}});
  place(tile);
  return tile;
}

void Sweep::place(Func stage, const Halide::LoopLevel& level) const {
  stage.compute_at(level);
  const int cache_line = 64 / grid_.real.bytes();
  if (grid_.kind == TileKind::window) {
    stage.align_storage(x, cache_line);
    return;
  }
  Expr columns = divide_up(grid_.tile_width, step()) * step();
  if (grid_.kind == TileKind::median) columns = (runtime::median_vectors + 4) * grid_.lanes + 8;
  if (grid_.kind == TileKind::joint) {
    // An extern stage tells by its storage that it was given a single tile.
    if (!stage.is_extern()) {
      columns = runtime::joint_vectors * grid_.lanes;
      stage.bound_storage(y, runtime::block_rows + 1);
    }
    columns += step();  // loops round the margin up to a step
  }
  // Scans walk down columns. Rows an odd number of cache lines apart never share a cache set.
  stage.bound_storage(x, ((columns / cache_line + 1) / 2 * 2 + 1) * cache_line);
}

void Sweep::place_scan(Func stage) const {
  place(stage);
  stage.bound_storage(y, grid_.tile_height);
}

void Sweep::vectorize(Halide::Stage stage, int pixels) {
  stage.split(x, x_step, x_lane, pixels, TailStrategy::RoundUp).vectorize(x_lane);
}

Func Sweep::compute(Func stage) const {
  place(stage);
  vectorize(stage);
  return stage;
}

void Sweep::write(const Func& tile, const Fills& to, const Pointer<runtime::Mapping>& mapping) {
  Func image =
      EXTERN(scalesieve_write).define(call(), grid_, mapping, {tile, tile(x, y, c, z)}, to);
  const Var down("down");
  const Var deep("deep");
  image.compute_root()
      .split(x, column, x, grid_.tile_width, TailStrategy::GuardWithIf)
      .split(y, down, y, grid_.tile_height, TailStrategy::GuardWithIf)
      .split(z, deep, z, grid_.tile_depth, TailStrategy::GuardWithIf)
      .reorder(x, y, c, z, column, down, deep)
      .fuse(down, deep, row)
      .parallel(row);
  tile_.set({image, column});
}

Image Sweep::keep(const Func& tile, const Expr& channels) {
  Func image(tile.name() + "_image");
  write(tile, {image, grid_.real, {x, y, c, z}}, {});
  image.reorder_storage(c, x, y, z);
  const Expr last = image(grid_.width - 1, grid_.height - 1, channels - 1, grid_.depth - 1);
  return {image.name(), {image, image(0, 0, 0, 0) + last}, channels};
}

void Sweep::end_in_pole_sums(Func sums) {
  sums.compute_root().serial(c).serial(column).parallel(row);
  tile_.set({sums, column});
}

// The loop over triples has one turn, but Halide cannot tell.
void unroll_colour(Halide::Stage stage) {
  const Var triple("triple");
  stage.split(c, triple, c, 3, TailStrategy::GuardWithIf)
      .reorder(x_lane, c, x_step, triple)
      .unroll(c);
}

void compute_in_registers(Func stage, const Halide::LoopLevel& level, int step) {
  stage.compute_at(level).vectorize(x, step, TailStrategy::RoundUp);
  if (stage.has_update_definition()) {
    const std::vector<Halide::RVar> terms = stage.rvars();
    std::vector<Halide::VarOrRVar> order{x_lane};
    order.insert(order.end(), terms.begin(), terms.end());
    order.emplace_back(x_step);
    stage.update().split(x, x_step, x_lane, step).vectorize(x_lane).reorder(order);
  }
}

}  // namespace scalesieve::generators
