// The SIMD kernels of one CPU target. kernels.cpp is compiled once for each.
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/kernels/band_layout.h"
#include "runtime/mapping.h"

namespace scalesieve::runtime {

// Planes of dense rows, as Halide's stages hold them.
template <class T>
struct Planes {
  T* data;
  std::ptrdiff_t row_stride;
  std::ptrdiff_t plane_stride;
};

// A rectangle of a caller's image. Strides are in samples.
struct Pixels {
  void* data;
  int sample_bytes;  // 1 and 2 are unsigned integers, 4 and 8 floating point
  std::ptrdiff_t x_stride;
  std::ptrdiff_t y_stride;
  std::ptrdiff_t channel_stride;
  int width;
  int height;
  int channels;
};

// The same run of consecutive samples in every strip of some rows. Strides are in samples.
template <class T>
struct StripRuns {
  T* data;
  std::ptrdiff_t strip_stride;
  std::ptrdiff_t row_stride;
  int rows;
  int pixels;
  int x_stride;  // from 1 to `max_channels`; reading skips the samples past `channels`
  int channels;
  int pitch;  // from one pixel's vector to the next in the tile
  // Memory that is needed later, if any. Each row fetches so many bytes for each sample of a run.
  std::uintptr_t ahead = 0;
  std::ptrdiff_t ahead_row_bytes = 0;
  int ahead_bytes = 0;

  [[nodiscard]] int samples() const { return (pixels - 1) * x_stride + channels; }
};

// The most samples of a run, and the fewest.
inline constexpr int longest_run = 256;
inline constexpr int shortest_run = 4;

// What a run of pixels adds to an image's statistics. Brightness is taken about `pivot`.
struct RunSummary {
  double minimum;
  double maximum;
  double smallest_positive;
  double pivot;
  double sum;  // NaN or infinite if any sample is
  double sum_of_squares;
};

struct RunDifference {
  double sum;
  double maximum;
};

// With w = exp(-1 / sigma) and a tile of n samples: rising[j] = w^j, falling[j] = w^(n - 1 - j).
template <class T>
struct Powers {
  const T* rising;
  const T* falling;
};

// One value for each line that crosses a tile, at either end of the line. A tile first leaves here
// its own sums at its last and first sample (A_k and B_k, Eq. 13). Chaining replaces them with the
// sums of all that lies before and after it, at the samples next to it.
template <class T>
struct Ends {
  T* forward;
  T* backward;
};

// A rectangle of one plane, padded to whole vectors in width and, for row scans, in height.
template <class T>
struct Sheet {
  T* data;
  std::ptrdiff_t stride;
  int width;
  int height;
};

template <class T>
struct Extremes {
  T lowest;
  T highest;
  bool finite;
};

inline constexpr int most_interleaved = 4;

// Consecutive samples of a tier's rows, readable up to a whole vector.
template <class T>
struct SampleRows {
  const T* data;
  std::ptrdiff_t row_stride;
  int rows;
  int samples;
  // To fetch meanwhile: the address for the first sample, and the bytes of a row and of a sample.
  std::uintptr_t ahead;
  std::ptrdiff_t ahead_row_bytes;
  int ahead_bytes;
};

// Rows of column sums, one for each sample.
template <class T>
struct TierEnds {
  T* forward;      // the band's, at its last row; once chained, at the row above the tier
  T* own;          // backward, at the tier's first row; once chained, at the row below the band
  const T* below;  // backward over the band's later rows, at the first of them
  const T* powers;
  T to_bottom;  // the weight across those rows
};

template <class T>
struct Kernels {
  int lanes;

  void (*read)(const Pixels& from, const Mapping& mapping, const Planes<T>& to);
  void (*write)(const Planes<const T>& from, const Mapping& mapping, const Pixels& to);

  // `count` is padded to whole vectors with copies of the first pixel.
  RunSummary (*summarise)(const Planes<const T>& run, int channels, int count, bool positives);
  RunSummary (*summarise_rgb)(const T* interleaved, int count);
  RunDifference (*compare)(const T* first, const T* second, int count);

  // Uniform DSSum, in two halves: a tile's ends, and its scan between chained ends.
  void (*column_ends)(const Sheet<const T>& from, const Powers<T>& powers, const Ends<T>& ends);
  void (*row_ends)(const Sheet<const T>& from, const Powers<T>& powers, const Ends<T>& ends);
  Extremes<T> (*extremes)(const Sheet<const T>& from);
  void (*scan_columns)(const Sheet<const T>& from, T weight, const Ends<T>& ends,
                       const Sheet<T>& to);
  void (*scan_rows)(const Sheet<T>& values, T weight, const Ends<T>& ends);

  // Uniform DSSum on tiers of whole rows, with some channels interleaved. `started` has
  // `blur_tier_rows` values a sample. It carries the row sums from one call to the next.
  Extremes<T> (*tier_ends)(const SampleRows<T>& rows, const Mapping& mapping,
                           const TierEnds<T>& ends);
  void (*start_tier)(const SampleRows<T>& rows, const Mapping& mapping, const TierEnds<T>& ends,
                     T row_weight, int channels, T* started);
  void (*finish_rows)(T* started, int pixels, int channels, bool opens_row, T weight,
                      const Planes<T>& to);

  // Between rows of samples and tiles of strips; see strips.h.
  void (*gather_strips)(const StripRuns<const T>& from, const Mapping& mapping,
                        const Planes<T>& to);
  void (*scatter_strips)(const Planes<const T>& from, const Mapping& mapping,
                         const StripRuns<T>& to);

  // Non-uniform DSSum on bands; band_layout.h tells the order in which these run.
  void (*enter_tile)(const Tier<T>& tier, Positions tile, const Planes<const T>& values,
                     const Planes<T>& weights, Fetch fetch);
  void (*continue_tile)(const Tier<T>& tier, Positions tile, Fetch fetch);
  void (*leave_tile)(const Tier<T>& tier, Positions tile, const Planes<T>& sums, bool with_margin,
                     Fetch fetch);
  void (*sweep_left)(const Tier<T>& tier, Fetch fetch);
  void (*chain_bands)(const Bands<T>& slice, Positions range, int pass);
  void (*scan_depth)(const Tier<T>& front, int depth, Positions range);
};

struct KernelSet {
  Kernels<float> float32;
  Kernels<double> float64;
  int highway_version[3];
};

}  // namespace scalesieve::runtime
