// The extern stages of an image's blur (Algorithm 6). Its rows are scanned whole, so the only poles
// lie between row blocks, and its samples are read straight from the caller's memory.
#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/call.h"
#include "runtime/dssum/blur/tile_layout.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/platform/prefetcher.h"
#include "runtime/samples/images.h"

namespace scalesieve::runtime {
namespace {

// Samples of a row that pass through a buffer at a time, if they cannot be used where they lie.
constexpr int piece = 192;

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
  int stride;  // in the pole sums
  bool dense;
};

// A band's pole sums: its extremes, then rows of sums: the forward ones, the backward ones at its
// top, and for each row block those of the band's rows below it.
template <class T>
class BandSums {
 public:
  BandSums(const Grid& grid, const Runs& runs, const Buffer* pole_sums, int band, double sigma)
      : data_(element<T>(pole_sums, 0, band)),
        row_(std::ptrdiff_t{runs.count} * runs.stride),
        top_(band * grid.band_blocks * blur_block_rows),
        rows_(std::min(grid.band_blocks * blur_block_rows, grid.height - top_)),
        weight_(rounded_weight<T>(sigma)) {}

  [[nodiscard]] T* extremes() const { return data_; }
  [[nodiscard]] T* forward() const { return data_ + extremes_size; }
  [[nodiscard]] T* below(int block) const { return forward() + (block + 2) * row_; }
  [[nodiscard]] T* backward() const { return below(-1); }
  [[nodiscard]] std::ptrdiff_t row_size() const { return row_; }
  [[nodiscard]] int blocks() const { return divide_up(rows_, blur_block_rows); }
  [[nodiscard]] T power(int exponent) const { return static_cast<T>(std::pow(weight_, exponent)); }
  [[nodiscard]] T to_bottom(int block) const {
    return power(std::max(rows_ - (block + 1) * blur_block_rows, 0));
  }

  [[nodiscard]] Pixels rows_of(const Buffer& image, int block) const {
    return pixels_at(image, 0, top_ + block * blur_block_rows, 0, image.dim[0].extent,
                     std::min(blur_block_rows, rows_ - block * blur_block_rows));
  }

 private:
  T* data_;
  std::ptrdiff_t row_;
  int top_;
  int rows_;
  double weight_;
};

// A run is scanned from right to left, all its rows at once, and memory serves many rows faster
// than one. So it is announced in that order, but for its right end, which came with the run
// before; and then the right end of the `next`.
void announce_run(const Pixels& run, const void* next) {
  constexpr std::ptrdiff_t step = cache_line;
  const std::ptrdiff_t bytes = std::ptrdiff_t{run.width} * run.sample_bytes;
  const std::ptrdiff_t lead = std::min<std::ptrdiff_t>(512, bytes);
  const auto leftward = [&](const void* key, const void* start, std::ptrdiff_t from,
                            std::ptrdiff_t to) {
    prefetcher().announce(key, {reinterpret_cast<std::uintptr_t>(start) + from - step, step,
                                static_cast<int>((from - to) / step) + 1, -step, blur_block_rows,
                                run.y_stride * run.sample_bytes});
  };
  leftward(&blur_block_rows, run.data, bytes - lead, 0);
  leftward(&blur_tile_width, next, bytes, bytes - lead);
}

// Calls `scan(rows, mapping, sums, offset)` on each run of a row block, in pieces from right to
// left. `offset` is the piece's place in a row of sums. Columns are padded to whole vectors with
// copies of a sample, and rows to a whole block with zeros. The next block is `next_rows` away.
template <class T, class Scan>
void in_pieces(const Pixels& block, const Mapping& mapping, const Runs& runs, int next_rows,
               const BlockSums<T>& sums, Scan scan) {
  const Kernels<T>& simd = kernels<T>();
  const bool in_place =
      runs.dense && block.sample_bytes == sizeof(T) && block.height == blur_block_rows;
  // A tail takes a whole vector with it, so that it need not be converted sample by sample.
  const int tail = runs.samples % simd.lanes;
  const int direct = in_place ? std::max(runs.samples - (tail > 0 ? tail + simd.lanes : 0), 0) : 0;
  alignas(64) T buffer[blur_block_rows * piece];
  std::fill(buffer + block.height * piece, std::end(buffer), T{0});
  for (int run = 0; run < runs.count; ++run) {
    if (runs.dense) {
      const std::ptrdiff_t down = run + 1 == runs.count ? next_rows * block.y_stride : 0;
      announce_run(runs.part(block, run, 0, runs.samples),
                   static_cast<char*>(runs.part(block, (run + 1) % runs.count, 0, 0).data) +
                       down * block.sample_bytes);
    }
    for (int end = runs.samples, first = 0; end > 0; end = first) {
      first = end > direct ? direct + (end - direct - 1) / piece * piece : 0;
      const Pixels part = runs.part(block, run, first, end - first);
      const std::ptrdiff_t offset = std::ptrdiff_t{run} * runs.stride + first;
      const BlockSums<T> own{sums.forward + offset, sums.own + offset, sums.below + offset,
                             sums.powers, sums.to_bottom};
      if (end <= direct) {
        scan({static_cast<const T*>(part.data), part.y_stride, part.width, part.height}, mapping,
             own, offset);
        continue;
      }
      simd.read(part, mapping, {buffer, piece, 0});
      for (T* row = buffer; row < buffer + block.height * piece; row += piece) {
        std::fill(row + part.width, row + round_up(part.width, simd.lanes), row[0]);
      }
      scan({buffer, piece, part.width, part.height}, Mapping{}, own, offset);
    }
  }
}

template <class T>
void find_pole_sums(const Buffer& image, const Mapping& mapping, const Runs& runs,
                    const BandSums<T>& band) {
  T powers[blur_block_rows + 1];
  for (int i = 0; i <= blur_block_rows; ++i) powers[i] = band.power(i);
  std::fill_n(band.forward(), band.row_size(), T{0});
  std::fill_n(band.below(band.blocks() - 1), band.row_size(), T{0});
  Extremes<T> all{std::numeric_limits<T>::infinity(), -std::numeric_limits<T>::infinity(), true};
  for (int block = band.blocks() - 1; block >= 0; --block) {
    in_pieces<T>(
        band.rows_of(image, block), mapping, runs, -blur_block_rows,
        {band.forward(), band.below(block - 1), band.below(block), powers, band.to_bottom(block)},
        [&](const Plane<const T>& rows, const Mapping& map, const BlockSums<T>& sums, auto) {
          const Extremes<T> found = kernels<T>().block_pole_sums(rows, map, sums);
          all = {std::min(all.lowest, found.lowest), std::max(all.highest, found.highest),
                 all.finite && found.finite};
        });
  }
  band.extremes()[0] = all.finite ? all.lowest : std::numeric_limits<T>::quiet_NaN();
  band.extremes()[1] = all.highest;
}

template <class T>
void write_tile(const Grid& grid, const Mapping& mapping, const Buffer* tile,
                const Buffer& region) {
  const Kernels<T>& simd = kernels<T>();
  const int x = region.dim[0].min;
  const int y = region.dim[1].min;
  const Pixels pixels = pixels_at(region, x, y, 0, std::min(grid.tile_width, grid.width - x),
                                  std::min(blur_block_rows, grid.height - y));
  const Runs runs(region, pixels.width);
  const bool in_place = runs.dense && pixels.sample_bytes == sizeof(T) &&
                        pixels.height == blur_block_rows && runs.samples >= shortest_run;
  alignas(64) T buffer[blur_block_rows * longest_run];
  for (int run = 0; run < runs.count; ++run) {
    const Pixels part = runs.part(pixels, run, 0, runs.samples);
    const std::ptrdiff_t stride = in_place ? part.y_stride : round_up(runs.samples, 16);
    const SegmentRuns<T> rows{in_place ? static_cast<T*>(part.data) : buffer,
                              stride,
                              stride * simd.lanes,
                              blur_block_rows / simd.lanes,
                              std::max(pixels.width, divide_up(shortest_run, runs.channels)),
                              runs.channels,
                              runs.channels,
                              blur_block_rows};
    simd.scatter_segments({element<T>(tile, x, y, run, 0), simd.lanes, tile->dim[2].stride},
                          in_place ? mapping : Mapping{}, rows);
    if (!in_place) simd.write({buffer, stride, 0}, mapping, part);
  }
}

}  // namespace

int scalesieve_image_blur_pole_sums(const Grid* grid, const Mapping* mapping, const Buffer* image,
                                    double sigma_y, Buffer* pole_sums) {
  if (!is_supported(*image)) return bad_argument;
  if (pole_sums->dim[1].extent != 1) return bad_schedule;
  return with_type_of(pole_sums, [&](auto type) {
    const Runs runs(*image, grid->width);
    find_pole_sums<decltype(type)>(*image, or_identity(mapping), runs,
                                   {*grid, runs, pole_sums, pole_sums->dim[1].min, sigma_y});
    return ok;
  });
}

int scalesieve_image_blur_carry(const Call* call, const Grid* grid, const Buffer* image,
                                double sigma_y, const Buffer* pole_sums, Buffer* extremes) {
  return with_type_of(pole_sums, [&](auto type) -> int {
    using T = decltype(type);
    const TiledAxis bands{grid->height, grid->band_blocks * blur_block_rows,
                          pole_sums->dim[1].extent, pole_sums->dim[1].stride,
                          rounded_weight<T>(sigma_y)};
    const int status = gather_extremes(*grid, element<T>(pole_sums, 0, 0), bands.tiles,
                                       bands.tile_stride, element<T>(extremes, 0));
    if (status != ok) return status;
    const Runs runs(*image, grid->width);
    const BandSums<T> top(*grid, runs, pole_sums, 0, sigma_y);
    const int length = round_up(runs.samples, kernels<T>().lanes);
    constexpr int task_lines = 2048;
    const int parts = divide_up(length, task_lines);
    return parallel_for(call, runs.count * parts, [&](int task) {
      const int first = task % parts * task_lines;
      const std::ptrdiff_t offset = std::ptrdiff_t{task / parts} * runs.stride + first;
      kernels<T>().carry_between_tiles({top.forward() + offset, top.backward() + offset},
                                       std::min(task_lines, length - first), bands);
      return ok;
    });
  });
}

int scalesieve_image_blur_start(const Call* call, const Grid* grid, const Mapping* mapping,
                                const Buffer* image, double sigma_y, double row_weight,
                                const Buffer* pole_sums, const Buffer* /*after*/, Buffer* started) {
  const int number = started->dim[1].min;
  const int block = number % grid->band_blocks;
  if (started->dim[1].extent != 1 ||
      !comes_in_order(call, OrderedStage::blur_start, number, block == 0)) {
    return bad_schedule;
  }
  return with_type_of(started, [&](auto type) {
    using T = decltype(type);
    const Runs runs(*image, grid->width);
    const BandSums<T> band(*grid, runs, pole_sums, number / grid->band_blocks, sigma_y);
    T* const rows_sums = reinterpret_cast<T*>(started->host);
    for (std::ptrdiff_t run = 0; run < runs.count; ++run) {
      std::fill_n(rows_sums + (run * runs.stride + runs.samples) * blur_block_rows,
                  (runs.stride - runs.samples) * blur_block_rows, T{0});
    }
    const T powers[] = {1, band.power(1)};
    in_pieces<T>(
        band.rows_of(*image, block), or_identity(mapping), runs, blur_block_rows,
        {band.forward(), band.backward(), band.below(block), powers, band.to_bottom(block)},
        [&](const Plane<const T>& rows, const Mapping& map, const BlockSums<T>& sums, auto offset) {
          kernels<T>().start_block(rows, map, sums, static_cast<T>(row_weight), runs.channels,
                                   rows_sums + offset * blur_block_rows);
        });
    return poll(call);
  });
}

int scalesieve_image_blur_finish(const Call* call, const Grid* grid, const Buffer* image,
                                 double row_weight, const Buffer* started, Buffer* sums) {
  const int x = sums->dim[0].min;
  const int y = sums->dim[1].min;
  const std::int64_t number =
      std::int64_t{y / blur_block_rows} * tile_columns(*grid) + x / blur_tile_width;
  if (!is_one_tile(sums, *grid) || sums->dim[2].extent != image->dim[2].extent ||
      !comes_in_order(call, OrderedStage::blur_finish, number, x == 0)) {
    return bad_schedule;
  }
  return with_type_of(sums, [&](auto type) {
    using T = decltype(type);
    const Runs runs(*image, grid->width);
    for (int run = 0; run < runs.count; ++run) {
      T* const from = element<T>(started, 0, y / blur_block_rows) +
                      (std::ptrdiff_t{run} * runs.stride + x * runs.channels) * blur_block_rows;
      kernels<T>().finish_rows(from, std::min(grid->tile_width, grid->width - x), runs.channels,
                               x == 0, static_cast<T>(row_weight),
                               planes_at<T>(sums, x, y, run, 0));
    }
    return ok;
  });
}

int scalesieve_image_blur_write(const Call* /*call*/, const Grid* grid, const Mapping* mapping,
                                const Buffer* tile, Buffer* region) {
  if (!is_supported(*region)) return bad_argument;
  if (!is_one_tile(region, *grid)) return bad_schedule;
  return with_type_of(tile, [&](auto type) {
    write_tile<decltype(type)>(*grid, or_identity(mapping), tile, *region);
    // The next row block starts with other work, which prefetches for itself.
    if (end_of(region->dim[0]) < grid->width)
      announce_next(output_key, *region, *grid, region->dim);
    return ok;
  });
}

}  // namespace scalesieve::runtime
