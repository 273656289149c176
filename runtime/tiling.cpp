#include "runtime/tiling.h"

#include "runtime/platform/cpu_target.h"

namespace scalesieve::runtime {
namespace {

static_assert(std::min({TILE_VECTORS, TILE_ROWS, MOMENT_VECTORS, BAND_VECTORS, BAND_ROWS}) >= 1,
              "tile sizes must be positive");

// Small images get lower bands, so that there are enough for several threads.
constexpr int fewest_bands = 12;
constexpr int shortest_band = 32;
// Keeps the size of a band's sums within Halide's 32-bit strides.
constexpr int most_band_pixels = 1 << 26;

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

int scalesieve_tile_width(TileKind kind, int width, int depth, int lanes) {
  if (kind == TileKind::median) {
    const int most = median_vectors * lanes;
    return round_up(divide_up(std::max(width, 1), divide_up(std::max(width, 1), most)), 2 * lanes);
  }
  const TileSizes& sizes = tile_sizes();
  int vectors = kind == TileKind::moments ? sizes.moment_vectors : sizes.tile_vectors;
  if (depth > 1) vectors = divide_up(vectors, 2);
  if (kind == TileKind::joint) vectors = sizes.band_vectors;
  // Halide's loops take two vectors a step.
  return even_share(width, vectors * lanes, 2 * lanes);
}

int scalesieve_tile_height(int height, int depth, int lanes) {
  return round_up(std::clamp(height, 1, depth > 1 ? box_side : tile_sizes().tile_rows), lanes);
}

int scalesieve_band_blocks(TileKind kind, int width, int height, int depth) {
  const auto for_threads = static_cast<int>(std::int64_t{height} * depth / fewest_bands);
  const int rows = std::min({tile_sizes().band_rows, std::max(for_threads, shortest_band),
                             most_band_pixels / std::max(width, 1)});
  const int block = kind == TileKind::image_blur ? blur_block_rows : block_rows;
  return even_share(divide_up(height, block), std::max((rows + block / 2) / block, 1), 1);
}

int scalesieve_tile_depth(int depth) { return even_share(depth, box_side, 1); }

int scalesieve_segment_count(int bits) {
  if (active_target() == nullptr) return 1;  // the pipeline's first parallel loop reports that
  return bits == 32 ? kernels<float>().lanes : kernels<double>().lanes;
}

}  // namespace scalesieve::runtime
