#include "runtime/tiling.h"

namespace scalesieve::runtime {
namespace {

static_assert(std::min({TILE_VECTORS, TILE_ROWS, MOMENT_VECTORS, BAND_VECTORS, BAND_ROWS}) >= 1,
              "tile sizes must be positive");
static_assert(BAND_ROWS <= max_band_rows, "SCALESIEVE_BAND_ROWS must be at most 64");

// A volume's blur tiles are this high and deep, which keeps a plane of one in the L2 cache.
constexpr int box_side = 16;

// Equal tiles of about `preferred`, so that the last one is no sliver.
int even_share(int extent, int preferred, int multiple) {
  const int tiles = std::max(1, (extent + preferred / 2) / preferred);
  return round_up(divide_up(std::max(extent, 1), tiles), multiple);
}

}  // namespace

TileSizes& tile_sizes() {
  static TileSizes sizes{TILE_VECTORS, TILE_ROWS, MOMENT_VECTORS, BAND_VECTORS, BAND_ROWS};
  return sizes;
}

// Schedules call these with their target's vector size.
extern "C" {

int scalesieve_tile_width(TileKind kind, int width, int depth, int lanes) {
  const TileSizes& sizes = tile_sizes();
  int vectors = kind == TileKind::moments ? sizes.moment_vectors : sizes.tile_vectors;
  if (depth > 1) vectors = divide_up(vectors, 2);
  if (kind == TileKind::band) vectors = sizes.band_vectors;
  // Halide's loops take two vectors a step.
  return even_share(width, vectors * lanes, 2 * lanes);
}

int scalesieve_tile_height(TileKind kind, int height, int depth, int lanes) {
  const TileSizes& sizes = tile_sizes();
  const int blur_rows = depth > 1 ? box_side : sizes.tile_rows;
  const int rows = kind == TileKind::band ? sizes.band_rows : blur_rows;
  return round_up(std::clamp(height, 1, rows), lanes);
}

int scalesieve_tile_depth(TileKind kind, int depth) {
  return kind == TileKind::band ? 1 : even_share(depth, box_side, 1);
}

}  // extern "C"

}  // namespace scalesieve::runtime
