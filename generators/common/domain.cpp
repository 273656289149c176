#include "generators/common/domain.h"

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {

namespace {

Expr answer(const Expr& context, runtime::Question question) {
  return call_runtime("scalesieve_answer", {context, static_cast<int>(question)}) != 0;
}

}  // namespace

Expr ask(runtime::Question question) { return answer(call_context(), question); }

Expr ask_in_formula(runtime::Question question) {
  return answer(call_context_in_formula(), question);
}

Expr divide_up(const Expr& value, const Expr& divisor) { return (value + divisor - 1) / divisor; }

// The runtime picks the sizes, so that they can be tuned without compiling the pipelines again.
Grid::Grid(const Domain& domain, TileKind tile_kind) : Domain(domain), kind(tile_kind) {
  const int id = static_cast<int>(kind);
  const auto size = [](const std::string& name, const std::vector<Expr>& arguments) {
    return max(call_runtime("scalesieve_" + name, arguments), 1);
  };
  if (kind == TileKind::rows) {
    tile_width = runtime::blur_tile_width;
    tile_height = runtime::blur_tier_rows;
  } else {
    tile_width = size("tile_width", {id, width, depth, lanes});
    tile_height = kind == TileKind::band ? clamp(height, 1, runtime::tier_rows)
                                         : size("tile_height", {height, depth, lanes});
  }
  if (kind == TileKind::rows || kind == TileKind::band) {
    band_tiers = size("band_tiers", {id, width, height, depth});
  } else {
    tile_depth = size("tile_depth", {depth});
  }
}

Expr Grid::corners(const Func& tile, const Expr& first_plane, const Expr& last_plane) const {
  const Expr down = divide_up(height, tile_height);
  const Expr left = column * tile_width;
  // Halide bounds `row % down` by its whole range, even for a single row.
  const Expr top = (row - row / down * down) * tile_height;
  const Expr front = row / down * tile_depth;
  return tile(left, top, first_plane, front) +
         tile(min(left + tile_width, divide_up(width, lanes) * lanes) - 1, top + tile_height - 1,
              last_plane, min(front + tile_depth, depth) - 1);
}

Expr Grid::all_of(const Func& records, const Expr& size, const Expr& planes) const {
  const Expr rows = divide_up(height, tile_height) * divide_up(depth, tile_depth);
  return records(0, 0, 0, 0) +
         records(size - 1, planes - 1, divide_up(width, tile_width) - 1, rows - 1);
}

Expr Grid::argument() const {
  return struct_of({width, height, depth, tile_width, tile_height, tile_depth, lanes,
                    Halide::cast<int>(paper_poles), band_tiers, Halide::cast<int>(upward)});
}

}  // namespace scalesieve::generators
