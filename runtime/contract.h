// The values that generators and the runtime exchange. Plain data, so that both can include it.
#pragma once

#include <cstdint>

namespace scalesieve::runtime {

inline constexpr int max_channels = 8;

enum class TileKind : std::int32_t {
  blur,        // split on every axis
  moments,     // the same, but small enough for the guided filter's many planes
  image_blur,  // for the blur of an image, whose rows are not split
  joint,
  window,  // for stages without scans
  median,  // the same, but at most `median_vectors` wide
};

// The height of a row block in the joint filter, and the size of a tile in the blur of an image.
inline constexpr int block_rows = 4;
inline constexpr int blur_block_rows = 16;
inline constexpr int blur_tile_width = 64;

// Vectors in one step of Halide's loops.
constexpr int step_vectors(TileKind kind) { return kind == TileKind::joint ? 4 : 2; }

// A tile's width is a multiple of so many vectors. The joint filter's tiles are then whole squares
// of a transpose.
constexpr int tile_multiple(TileKind kind) {
  return kind == TileKind::joint ? 8 : kind == TileKind::moments ? 4 : 2;
}

// The widest tiles of the median and of the joint filter. Their strides are constants, so that a
// pixel's neighbours lie at constant offsets.
inline constexpr int median_vectors = 12;
inline constexpr int joint_vectors = 128;

// The weights of pixels are mapped to at most 2^30. A missing pixel's is not 0 but 2 to this power,
// so that no sum of weights underflows.
inline constexpr int full_weight_exponent = 30;
constexpr int least_weight_exponent(int bits) { return bits == 32 ? -90 : -400; }

// An image's extent and its division into tiles.
struct Grid {
  std::int32_t width;
  std::int32_t height;
  std::int32_t depth;
  std::int32_t tile_width;   // a multiple of `lanes`
  std::int32_t tile_height;  // likewise in the blur
  std::int32_t tile_depth;
  std::int32_t lanes;  // of Halide's vectors
  std::int32_t paper_poles;
  std::int32_t band_blocks;  // row blocks in a band
  std::int32_t passes_done;  // on the joint filter's sums before this sweep; only its parity counts
};

// The blur's sigma along each axis, in pixels.
struct Sigmas {
  double x;
  double y;
  double z;
};

struct Mapping;

// How the pixels' weights count. The flags are 0 or 1.
struct Weighting {
  const Mapping* mapping;
  std::int32_t given;
  std::int32_t filled;  // missing pixels hold values to fall back on, and otherwise count as zeros
};

// What all stages of one joint filter share.
struct JointFilter {
  void* carried_sums;  // the caller's memory for the sums, or null for the pipeline's own
  std::int32_t channels;
  std::int32_t passes;
  // Earlier runs on these sums with the same weights, and so with the same denominators. The type
  // leaves no padding.
  std::int64_t repeats;
};

// The blur's pole sums start with room for the lowest and the highest sample.
inline constexpr int extremes_size = 16;

// Elements for one plane of one blur tile; dssum/blur/tile_layout.h gives their order. `Int` is a
// number here and an expression in the generators, and the flags are 0 or 1.
template <class Int>
Int tile_sums_size(const Int& width, const Int& height, const Int& depth, const Int& is_volume,
                   const Int& paper_poles) {
  const Int faces = depth * (width + height) + is_volume * width * height;
  return extremes_size + paper_poles * width * height * depth + (1 - paper_poles) * 2 * faces;
}

// The room for a run of samples in the pole sums of an image's blur, with padding after it.
template <class Int>
Int blur_run_size(const Int& samples) {
  return (samples + 31) / 16 * 16;
}

// What pipelines return.
enum Status : int {
  ok = 0,
  cancelled = 1,
  out_of_memory = 2,
  not_finite = 3,  // a sample is NaN or infinite, or so large that the blur's sums would overflow
  bad_argument = 4,
  no_target = 5,
  bad_schedule = 6,  // a scan was not given whole tiles, in order, within a parallel task
};

}  // namespace scalesieve::runtime
