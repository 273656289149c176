// The values that generators and the runtime exchange. Plain data, so that both can include it.
#pragma once

#include <cstdint>

namespace scalesieve::runtime {

inline constexpr int max_channels = 8;

// Which of a pipeline's images a read or write stage serves; it selects the call's `Mapping`.
enum class Role : std::int32_t { input, guide, previous, start, mean, output, internal };

enum class TileKind : std::int32_t {
  tile,     // for the blur, whose domain is split on every axis
  moments,  // the same, but small enough for the guided filter's many planes
  band,     // for the joint filter
  window,   // for stages without scans
  median,   // the same, but at most `median_vectors` wide
  rows,     // for the blur of an image, whose rows are not split
};

// The height of a tile in the joint filter, and the size of one in the blur of an image.
inline constexpr int tier_rows = 4;
inline constexpr int blur_tier_rows = 16;
inline constexpr int blur_tile_width = 64;

inline constexpr int median_vectors = 12;

// An image's extent and its division into tiles. Tile edges are DSSum's poles.
struct Grid {
  std::int32_t width;
  std::int32_t height;
  std::int32_t depth;
  std::int32_t tile_width;   // a multiple of `lanes`
  std::int32_t tile_height;  // likewise, except in a band
  std::int32_t tile_depth;
  std::int32_t lanes;
  std::int32_t paper_poles;
  std::int32_t band_tiers;  // rows of tiles in a band
  std::int32_t upward;      // a sweep visits each band's rows from the last to the first
};

// The blur's sigma along each axis, in pixels.
struct Sigmas {
  double x;
  double y;
  double z;
};

// Elements in a blur tile's record; `Int` is a number here and an expression in the generators, and
// the flags are 0 or 1. stages/uniform_record.h gives the layout.
inline constexpr int uniform_header = 16;

template <class Int>
Int uniform_record_size(const Int& width, const Int& height, const Int& depth, const Int& is_volume,
                        const Int& paper_poles) {
  const Int faces = depth * (width + height) + is_volume * width * height;
  return uniform_header + paper_poles * width * height * depth + (1 - paper_poles) * 2 * faces;
}

// The room for a run of samples in the records of an image's blur, with padding after it.
template <class Int>
Int blur_run_size(const Int& samples) {
  return (samples + 31) / 16 * 16;
}

// What a pipeline can ask about its call. The answers are 0 or 1.
enum class Question : std::int32_t {
  has_relay,
  resumes,
  starts_upward,
  guide_is_input,
  mean_is_start
};

// Pipelines return these beside Halide's own codes, which are negative.
enum Status : int {
  ok = 0,
  cancelled = 1,
  out_of_memory = 2,
  not_finite = 3,  // a sample is NaN or infinite, or so large that the blur's sums would overflow
  bad_argument = 4,
  no_target = 5,
  held_back = 6,  // no failure: the result stays in the call's `Relay`
};

}  // namespace scalesieve::runtime
