// The extern stages of an image's blur (Algorithm 6). Its rows are scanned whole, so the only poles
// lie between tiers of rows, and its samples are read straight from the caller's memory:
//   ends    sums the columns of each band, and of the band's rows below each tier
//   chain   turns the bands' sums into those of all rows above and below them
//   start   scans a tier's columns, puts a row in each lane, and scans the rows leftward
//   finish  scans a tile's rows rightward; then Halide divides
//   write   turns the tile the right way round
#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/call.h"
#include "runtime/lookahead.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/stages/images.h"
#include "runtime/stages/uniform_record.h"

namespace scalesieve::runtime {
namespace {

// Samples of a row that pass through a buffer at a time, if they cannot be used where they lie.
constexpr int piece = 192;
constexpr int fetch_distance = 512;  // bytes

bool is_interleaved(const Buffer& image) {
  const int channels = image.dim[2].extent;
  return channels <= most_interleaved && image.dim[0].stride == channels &&
         image.dim[2].stride == 1;
}

// An image's rows as runs of samples: one run if it is interleaved, or else one for each channel.
struct Runs {
  explicit Runs(const Buffer& image, int width)
      : channels(is_interleaved(image) ? image.dim[2].extent : 1),
        count(image.dim[2].extent / channels),
        samples(width * channels),
        stride(blur_run_size(samples)),
        dense(image.dim[0].stride == channels) {}

  // Some samples of one run, as if they were grey pixels.
  [[nodiscard]] Pixels part(Pixels rows, int run, int first, int length) const {
    if (dense) rows.x_stride = 1;
    rows.data = static_cast<char*>(rows.data) +
                (run * rows.channel_stride + first * rows.x_stride) * rows.sample_bytes;
    rows.width = length;
    rows.channels = 1;
    return rows;
  }

  int channels;  // in a run
  int count;
  int samples;
  int stride;  // in records
  bool dense;
};

// A band's record has a header, then rows of sums: the forward ones, the backward ones at its top,
// and for each tier those of the band's rows below it.
template <class T>
class BandRecord {
 public:
  BandRecord(const Grid& grid, const Runs& runs, const Buffer* records, int band, double sigma)
      : data_(element<T>(records, 0, band)),
        row_(std::ptrdiff_t{runs.count} * runs.stride),
        top_(band * grid.band_tiers * blur_tier_rows),
        rows_(std::min(grid.band_tiers * blur_tier_rows, grid.height - top_)),
        weight_(rounded_weight<T>(sigma)) {}

  [[nodiscard]] T* header() const { return data_; }
  [[nodiscard]] T* forward() const { return data_ + uniform_header; }
  [[nodiscard]] T* below(int tier) const { return forward() + (tier + 2) * row_; }
  [[nodiscard]] T* backward() const { return below(-1); }
  [[nodiscard]] std::ptrdiff_t row_size() const { return row_; }
  [[nodiscard]] int tiers() const { return divide_up(rows_, blur_tier_rows); }
  [[nodiscard]] T power(int exponent) const { return static_cast<T>(std::pow(weight_, exponent)); }
  [[nodiscard]] T across() const { return power(rows_); }
  [[nodiscard]] T to_bottom(int tier) const {
    return power(std::max(rows_ - (tier + 1) * blur_tier_rows, 0));
  }

  [[nodiscard]] Pixels rows_of(const Buffer& image, int tier) const {
    return pixels_at(image, 0, top_ + tier * blur_tier_rows, 0, image.dim[0].extent,
                     std::min(blur_tier_rows, rows_ - tier * blur_tier_rows));
  }

 private:
  T* data_;
  std::ptrdiff_t row_;
  int top_;
  int rows_;
  double weight_;
};

template <class T>
TierEnds<T> moved(TierEnds<T> ends, std::ptrdiff_t offset) {
  ends.forward += offset;
  ends.own += offset;
  ends.below += offset;
  return ends;
}

// The scans fetch ahead of themselves, but nothing fetches where they start.
void fetch_ends(const Pixels& rows) {
  const std::ptrdiff_t length = std::ptrdiff_t{rows.width} * rows.sample_bytes;
  const std::ptrdiff_t first =
      std::max<std::ptrdiff_t>(length - fetch_distance - 2 * Lookahead::cache_line, 0);
  for (std::ptrdiff_t at = length - 1; at >= first; at -= Lookahead::cache_line) {
    for (int y = 0; y < rows.height; ++y) {
      fetch_line(reinterpret_cast<std::uintptr_t>(rows.data) +
                 y * rows.y_stride * rows.sample_bytes + at);
    }
  }
}

// Calls `scan(rows, mapping, first)` on all samples of a run, from right to left. Columns are
// padded to whole vectors with copies of a sample, and rows to a whole tier with zeros.
template <class T, class Scan>
void in_pieces(const Pixels& tier, const Mapping& mapping, const Runs& runs, int run, Scan scan) {
  const Kernels<T>& simd = kernels<T>();
  const bool in_place =
      runs.dense && tier.sample_bytes == sizeof(T) && tier.height == blur_tier_rows;
  // A tail takes a whole vector with it, so that it need not be converted sample by sample.
  const int tail = runs.samples % simd.lanes;
  const int direct = in_place ? std::max(runs.samples - (tail > 0 ? tail + simd.lanes : 0), 0) : 0;
  const auto rows_at = [&](const T* data, std::ptrdiff_t stride, const Pixels& part) {
    const auto bytes = static_cast<int>(runs.dense ? part.sample_bytes : 0);
    return SampleRows<T>{data,
                         stride,
                         part.height,
                         part.width,
                         reinterpret_cast<std::uintptr_t>(part.data) - fetch_distance -
                             (in_place ? 0 : piece * bytes),
                         part.y_stride * bytes,
                         bytes};
  };
  if (runs.dense) fetch_ends(runs.part(tier, run, 0, runs.samples));
  alignas(64) T buffer[blur_tier_rows * piece];
  std::fill(buffer + tier.height * piece, std::end(buffer), T{0});
  for (int end = runs.samples; end > direct;) {
    const int first = direct + (end - direct - 1) / piece * piece;
    const Pixels part = runs.part(tier, run, first, end - first);
    simd.read(part, mapping, {buffer, piece, 0});
    for (T* row = buffer; row < buffer + tier.height * piece; row += piece) {
      std::fill(row + part.width, row + round_up(part.width, simd.lanes), row[0]);
    }
    scan(rows_at(buffer, piece, part), Mapping{}, first);
    end = first;
  }
  const Pixels part = runs.part(tier, run, 0, direct);
  if (direct > 0) scan(rows_at(static_cast<const T*>(part.data), part.y_stride, part), mapping, 0);
}

template <class T>
void record_ends(const Buffer& image, const Mapping& mapping, const Runs& runs,
                 const BandRecord<T>& band) {
  T powers[blur_tier_rows + 1];
  for (int i = 0; i <= blur_tier_rows; ++i) powers[i] = band.power(i);
  std::fill_n(band.forward(), band.row_size(), T{0});
  std::fill_n(band.below(band.tiers() - 1), band.row_size(), T{0});
  Extremes<T> all{std::numeric_limits<T>::infinity(), -std::numeric_limits<T>::infinity(), true};
  for (int tier = band.tiers() - 1; tier >= 0; --tier) {
    const TierEnds<T> ends{band.forward(), band.below(tier - 1), band.below(tier), powers,
                           band.to_bottom(tier)};
    for (int run = 0; run < runs.count; ++run) {
      in_pieces<T>(band.rows_of(image, tier), mapping, runs, run,
                   [&](const SampleRows<T>& rows, const Mapping& map, int first) {
                     const Extremes<T> found =
                         kernels<T>().tier_ends(rows, map, moved(ends, run * runs.stride + first));
                     all = {std::min(all.lowest, found.lowest),
                            std::max(all.highest, found.highest), all.finite && found.finite};
                   });
    }
  }
  band.header()[0] = all.finite ? all.lowest : std::numeric_limits<T>::quiet_NaN();
  band.header()[1] = all.highest;
}

template <class T>
void write_tile(const Grid& grid, const Mapping& mapping, const Buffer* tile,
                const Buffer& region) {
  const Kernels<T>& simd = kernels<T>();
  const int x = region.dim[0].min;
  const int y = region.dim[1].min;
  const Pixels pixels = pixels_at(region, x, y, 0, std::min(grid.tile_width, grid.width - x),
                                  std::min(blur_tier_rows, grid.height - y));
  const Runs runs(region, pixels.width);
  const bool in_place = runs.dense && pixels.sample_bytes == sizeof(T) &&
                        pixels.height == blur_tier_rows && runs.samples >= shortest_run;
  alignas(64) T buffer[blur_tier_rows * longest_run];
  for (int run = 0; run < runs.count; ++run) {
    const Pixels part = runs.part(pixels, run, 0, runs.samples);
    const std::ptrdiff_t stride = in_place ? part.y_stride : round_up(runs.samples, 16);
    const StripRuns<T> rows{in_place ? static_cast<T*>(part.data) : buffer,
                            stride,
                            stride * simd.lanes,
                            blur_tier_rows / simd.lanes,
                            std::max(pixels.width, divide_up(shortest_run, runs.channels)),
                            runs.channels,
                            runs.channels,
                            blur_tier_rows};
    simd.scatter_strips({element<T>(tile, x, y, run, 0), simd.lanes, tile->dim[2].stride},
                        in_place ? mapping : Mapping{}, rows);
    if (!in_place) simd.write({buffer, stride, 0}, mapping, part);
  }
}

}  // namespace

extern "C" {

int scalesieve_uniform_band_ends(const Call* call, const Grid* grid, double sigma, Buffer* image,
                                 Buffer* record) {
  if (!is_supported(*image)) return bad_argument;
  return with_type_of(record, [&](auto type) {
    const Runs runs(*image, grid->width);
    record_ends<decltype(type)>(*image, mapping_of(call, Role::input), runs,
                                {*grid, runs, record, record->dim[1].min, sigma});
    return ok;
  });
}

// `extremes` also tells Halide that `start` comes after this stage.
int scalesieve_uniform_band_chain(const Call* call, const Grid* grid, double sigma, Buffer* image,
                                  Buffer* records, Buffer* extremes) {
  return with_type_of(records, [&](auto type) -> int {
    using T = decltype(type);
    const int bands = records->dim[1].extent;
    const int status = gather_extremes(*grid, element<T>(records, 0, 0), bands,
                                       records->dim[1].stride, element<T>(extremes, 0));
    if (status != ok) return status;
    const Runs runs(*image, grid->width);
    const BandRecord<T> top(*grid, runs, records, 0, sigma);
    const int length = round_up(runs.samples, kernels<T>().lanes);
    constexpr int task_lines = 2048;
    const int parts = divide_up(length, task_lines);
    return parallel_for(call, runs.count * parts, [&](int task) {
      const int first = task % parts * task_lines;
      const std::ptrdiff_t offset = std::ptrdiff_t{task / parts} * runs.stride + first;
      chain_lines<T>({top.forward() + offset, top.backward() + offset},
                     std::min(task_lines, length - first), bands, records->dim[1].stride,
                     top.across());
      return ok;
    });
  });
}

// `started` is indexed (element, tier). It holds each run's samples in order, a row in each lane.
int scalesieve_uniform_band_start(const Call* call, const Grid* grid, double row_weight,
                                  double sigma_y, Buffer* image, Buffer* records,
                                  Buffer* /*extremes*/, Buffer* started) {
  return with_type_of(started, [&](auto type) {
    using T = decltype(type);
    const Runs runs(*image, grid->width);
    const int tier = started->dim[1].min % grid->band_tiers;
    const BandRecord<T> band(*grid, runs, records, started->dim[1].min / grid->band_tiers, sigma_y);
    const T powers[] = {1, band.power(1)};
    const TierEnds<T> ends{band.forward(), band.backward(), band.below(tier), powers,
                           band.to_bottom(tier)};
    for (int run = 0; run < runs.count; ++run) {
      T* const sums =
          reinterpret_cast<T*>(started->host) + std::ptrdiff_t{run} * runs.stride * blur_tier_rows;
      std::fill(sums + std::ptrdiff_t{runs.samples} * blur_tier_rows,
                sums + std::ptrdiff_t{runs.stride} * blur_tier_rows, T{0});
      in_pieces<T>(band.rows_of(*image, tier), mapping_of(call, Role::input), runs, run,
                   [&](const SampleRows<T>& rows, const Mapping& map, int first) {
                     kernels<T>().start_tier(rows, map, moved(ends, run * runs.stride + first),
                                             static_cast<T>(row_weight), runs.channels,
                                             sums + std::ptrdiff_t{first} * blur_tier_rows);
                   });
    }
    return ok;
  });
}

// A tier's tiles come from left to right. In `sums`, y is the innermost dimension and x the next.
int scalesieve_uniform_band_finish(const Grid* grid, double row_weight, Buffer* image,
                                   Buffer* started, Buffer* sums) {
  return with_type_of(sums, [&](auto type) {
    using T = decltype(type);
    const Runs runs(*image, grid->width);
    const int x = sums->dim[0].min;
    for (int run = 0; run < runs.count; ++run) {
      T* const from = reinterpret_cast<T*>(started->host) +
                      (std::ptrdiff_t{run} * runs.stride + x * runs.channels) * blur_tier_rows;
      kernels<T>().finish_rows(from, std::min(grid->tile_width, grid->width - x), runs.channels,
                               x == 0, static_cast<T>(row_weight),
                               planes_at<T>(sums, x, sums->dim[1].min, run, 0));
    }
    return ok;
  });
}

int scalesieve_uniform_band_write(const Call* call, Role role, const Grid* grid, Buffer* tile,
                                  Buffer* region) {
  if (!is_supported(*region)) return bad_argument;
  return with_type_of(tile, [&](auto type) {
    write_tile<decltype(type)>(*grid, mapping_of(call, role), tile, *region);
    announce_next(role, *region, *grid, region->dim);
    return ok;
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
