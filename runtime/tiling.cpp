#include "runtime/tiling.h"

#include "runtime/platform/cpu_target.h"

namespace scalesieve::runtime {
namespace {

static_assert(std::min({TILE_VECTORS, TILE_ROWS, MOMENT_VECTORS, BAND_VECTORS, BAND_ROWS}) >= 0,
              "tile sizes must not be negative");

// The build's settings, with the target's own sizes for those that are 0.
TileSizes configured_sizes() {
  const bool is_avx2 = active_target() != nullptr && kernels<float>().lanes == 8;
  const TileSizes own = is_avx2 ? TileSizes{32, 32, 32, 96, 128} : TileSizes{16, 32, 8, 48, 128};
  const auto either = [](int setting, int otherwise) { return setting > 0 ? setting : otherwise; };
  return {either(TILE_VECTORS, own.tile_vectors), either(TILE_ROWS, own.tile_rows),
          either(MOMENT_VECTORS, own.moment_vectors), either(BAND_VECTORS, own.band_vectors),
          either(BAND_ROWS, own.band_rows)};
}

// Lower bands give more threads work, but have more sums to carry. These counts divide evenly
// among the usual numbers of cores.
constexpr int fewest_bands = 8;
constexpr int most_bands = 32;
// Only the fewest bands may be lower than usual.
constexpr int usual_band = 64;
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

int share_of_at_most(int extent, int most, int multiple) {
  return round_up(divide_up(std::max(extent, 1), divide_up(std::max(extent, 1), most)), multiple);
}

}  // namespace

TileSizes& tile_sizes() {
  static TileSizes sizes = configured_sizes();
  return sizes;
}

int scalesieve_tile_width(TileKind kind, int width, int depth, int lanes) {
  const int multiple = tile_multiple(kind) * lanes;
  if (kind == TileKind::median) return share_of_at_most(width, median_vectors * lanes, multiple);
  const TileSizes& sizes = tile_sizes();
  int vectors = kind == TileKind::moments ? sizes.moment_vectors : sizes.tile_vectors;
  if (depth > 1) vectors = divide_up(vectors, 2);
  if (kind != TileKind::joint) return even_share(width, vectors * lanes, multiple);
  const int share =
      even_share(width, std::min(sizes.band_vectors, joint_vectors) * lanes, multiple);
  return std::min(share, share_of_at_most(width, joint_vectors * lanes, multiple));
}

int scalesieve_tile_height(int height, int depth, int lanes) {
  return round_up(std::clamp(height, 1, depth > 1 ? box_side : tile_sizes().tile_rows), lanes);
}

int scalesieve_band_blocks(TileKind kind, int width, int height, int depth) {
  const std::int64_t all_rows = std::int64_t{height} * depth;
  int wanted = most_bands;
  while (wanted > fewest_bands && all_rows < std::int64_t{wanted} * usual_band) wanted /= 2;
  const int most_rows = most_band_pixels / std::max(width, 1);
  const auto rows = static_cast<int>(
      std::min<std::int64_t>(std::max<std::int64_t>(all_rows / wanted, shortest_band),
                             std::min(tile_sizes().band_rows, most_rows)));
  const int block = kind == TileKind::image_blur ? blur_block_rows : block_rows;
  const int blocks = divide_up(height, block);
  const int share = even_share(blocks, std::max((rows + block / 2) / block, 1), 1);
  // A few bands more than the threads can take at once would double their time.
  const int bands = divide_up(blocks, share);
  if (bands <= wanted || 2 * rows > most_rows) return share;
  return divide_up(blocks, (bands + wanted / 2) / wanted * wanted);
}

int scalesieve_tile_depth(int depth) { return even_share(depth, box_side, 1); }

int scalesieve_segment_count(int bits) {
  if (active_target() == nullptr) return 1;  // the pipeline's first parallel loop reports that
  return bits == 32 ? kernels<float>().lanes : kernels<double>().lanes;
}

}  // namespace scalesieve::runtime
