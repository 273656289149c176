#include "generators/common/domain.h"

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {

// The runtime picks the sizes, so that they can be tuned without compiling the pipelines again.
Grid::Grid(const Domain& domain, TileKind tile_kind) : Domain(domain), kind(tile_kind) {
  const int id = static_cast<int>(kind);
  tile_width = max(call_runtime("scalesieve_tile_width", {id, width, depth, lanes}), 1);
  tile_height = max(call_runtime("scalesieve_tile_height", {id, height, depth, lanes}), 1);
  tile_depth = max(call_runtime("scalesieve_tile_depth", {id, depth}), 1);
}

Expr Grid::argument() const {
  return struct_of({width, height, depth, tile_width, tile_height, tile_depth, lanes,
                    Halide::cast<int>(paper_poles)});
}

}  // namespace scalesieve::generators
