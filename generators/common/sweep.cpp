#include "generators/common/sweep.h"

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {

using Halide::TailStrategy;

namespace {

// A member of the window is one pixel away, and its distances reach two more.
constexpr int median_reach = 3;

}  // namespace

Sweep::Sweep(const Grid& grid) : grid_(grid) {}

int Sweep::step() const { return 2 * grid_.lanes; }

Func Sweep::once(const std::string& name, const std::function<void(Func)>& define) {
  const auto [entry, is_new] = shared_.try_emplace(name, name);
  if (is_new) define(entry->second);
  return entry->second;
}

Func Sweep::read(const Image& image, const Halide::Type& type) {
  return once(image.name + "_tile", [&](Func tile) {
    // Windows have margins.
    const Expr most_columns =
        grid_.kind == TileKind::window
            ? Halide::Int(32).max()
            : grid_.tile_width + (grid_.kind == TileKind::median ? 2 * median_reach : 0);
    tile.define_extern("scalesieve_read",
                       {call_context(), static_cast<int>(image.role), grid_.argument(),
                        most_columns, Halide::cast<int>(image.needed), image.buffer},
                       type, {x, y, c, z});
    declare_reads(tile, {image.corners});
    place(tile);
  });
}

void Sweep::place(Func stage, const Halide::LoopLevel& level) const {
  stage.compute_at(level);
  const int cache_line = 64 / grid_.real.bytes();
  if (grid_.kind == TileKind::window) {
    stage.align_storage(x, cache_line);
    return;
  }
  // The median's stride is a constant, so that its many neighbours lie at constant offsets.
  const Expr margin = grid_.kind == TileKind::band ? step() : 0;
  const Expr columns = grid_.kind == TileKind::median
                           ? (runtime::median_vectors + 4) * grid_.lanes + 8
                           : divide_up(grid_.tile_width + margin, step()) * step();
  // Scans walk down columns. Rows an odd number of cache lines apart never share a cache set.
  stage.bound_storage(x, ((columns / cache_line + 1) / 2 * 2 + 1) * cache_line);
}

Func Sweep::upcoming(int lines, const Func& after) const {
  Func table("upcoming");
  table.define_extern("scalesieve_upcoming", {lines, after}, Halide::Int(64), {x, y, c, z});
  declare_reads(table, {0});
  table.compute_at(tile_);
  return table;
}

void Sweep::place_scan(Func stage) const {
  place(stage);
  stage.bound_storage(y, grid_.tile_height);
}

void Sweep::vectorize(Halide::Stage stage) const {
  stage.split(x, x_step, x_lane, step(), TailStrategy::RoundUp).vectorize(x_lane);
}

Func Sweep::compute(Func stage) const {
  place(stage);
  vectorize(stage);
  return stage;
}

void Sweep::write(const Func& tile, Func image, Role role, const Halide::Type& declared_type) {
  image.define_extern("scalesieve_write",
                      {call_context(), static_cast<int>(role), grid_.argument(), tile},
                      declared_type, {x, y, c, z});
  declare_reads(image, {tile(x, y, c, z)});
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
  write(tile, image, Role::internal, grid_.real);
  image.reorder_storage(c, x, y, z);
  return {
      image.name(), image, channels, Role::internal,
      image(0, 0, 0, 0) + image(grid_.width - 1, grid_.height - 1, channels - 1, grid_.depth - 1)};
}

// A row's tiles run from left to right in one task: row scans carry over from one to the next.
void Sweep::record(Func records) {
  records.compute_root().serial(c).serial(column).parallel(row);
  tile_.set({records, column});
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
