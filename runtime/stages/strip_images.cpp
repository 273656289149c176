// The extern stages that read and write images for the joint filter, in tiles of strips. Samples of
// the working type move directly. Others, and the ends of rows, pass through a small buffer.
#include "runtime/stages/strip_images.h"

#include <algorithm>
#include <type_traits>

#include "runtime/call.h"
#include "runtime/cpu_target.h"
#include "runtime/stages/images.h"

namespace scalesieve::runtime {
namespace {

// Elements of the buffer. It holds at least a cache line for each strip of each row.
constexpr int buffer_size = 8192;

// Moves some rows of an image. `P` is const when writing.
template <class P>
class StripMover {
 public:
  using T = std::remove_const_t<P>;
  static constexpr bool writing = std::is_const_v<P>;

  // `rows` spans the image's width. `rows_ahead` lies a tier later in the sweep.
  StripMover(const Strips& strips, const Pixels& rows, std::ptrdiff_t ahead, const Mapping& mapping)
      : simd_(kernels<T>()), strips_(strips), rows_(rows), ahead_(ahead), mapping_(mapping) {}

  // `tile` is at the range's first position, which may be -1.
  void move(Positions range, const Planes<P>& tile) const {
    // Writing must not touch the samples between pixels.
    const std::ptrdiff_t widest = writing ? rows_.channels : max_channels;
    const bool interleaved = (rows_.channel_stride == 1 || rows_.channels == 1) &&
                             rows_.x_stride >= rows_.channels && rows_.x_stride <= widest;
    if (interleaved) return move_run(rows_, range, tile);
    Pixels plane = rows_;
    plane.channels = 1;
    for (int c = 0; c < rows_.channels; ++c) {
      plane.data = at(rows_, c * rows_.channel_stride);
      move_run(plane, range, {tile.data + c * tile.plane_stride, tile.row_stride, 0});
    }
  }

 private:
  using Samples = std::conditional_t<writing, T, const T>;

  static char* at(const Pixels& pixels, std::ptrdiff_t index) {
    return static_cast<char*>(pixels.data) + index * pixels.sample_bytes;
  }

  void transpose(const StripRuns<Samples>& runs, const Mapping& mapping,
                 const Planes<P>& tile) const {
    if constexpr (writing) {
      simd_.scatter_strips(tile, mapping, runs);
    } else {
      simd_.gather_strips(runs, mapping, tile);
    }
  }

  // The channels of `pixels` are next to each other.
  void move_run(const Pixels& pixels, Positions range, Planes<P> tile) const {
    const bool dense =
        pixels.x_stride == pixels.channels ||
        (!writing && pixels.x_stride > pixels.channels && pixels.x_stride <= max_channels);
    const int step = dense ? static_cast<int>(pixels.x_stride) : 1;
    const bool direct = dense && pixels.sample_bytes == sizeof(T);
    // From here on the last strip is past the end of the row.
    const int whole = pixels.width - (strips_.lanes - 1) * strips_.positions;
    for (int first = range.first; first < range.end;) {
      int end = std::min(range.end, first + longest_run / step);
      const int inside = std::min(end, whole) - first;
      const bool is_direct =
          direct && first >= 0 && (inside - 1) * step + pixels.channels >= shortest_run;
      if (is_direct) {
        end = first + inside;
      } else {
        const int room = buffer_size / (strips_.lanes * pixels.height) / 16 * 16;
        end = std::min(end, direct && first < 0 ? 0 : first + room / step);
      }
      const std::ptrdiff_t bytes = pixels.sample_bytes;
      StripRuns<Samples> runs{nullptr,
                              strips_.positions * pixels.x_stride,
                              pixels.y_stride,
                              pixels.height,
                              end - first,
                              step,
                              pixels.channels,
                              strips_.lanes,
                              reinterpret_cast<std::uintptr_t>(pixels.data) +
                                  (ahead_ + first * strips_.lanes * pixels.x_stride) * bytes,
                              pixels.y_stride * bytes,
                              strips_.lanes * pixels.sample_bytes};
      if (is_direct) {
        runs.data = reinterpret_cast<T*>(at(pixels, first * pixels.x_stride));
        transpose(runs, mapping_, tile);
      } else {
        move_through_buffer(pixels, dense, first, runs, tile);
      }
      tile.data += (end - first) * strips_.lanes;
      first = end;
    }
  }

  void move_through_buffer(const Pixels& pixels, bool dense, int first, StripRuns<Samples> runs,
                           const Planes<P>& tile) const {
    if (runs.samples() < shortest_run) return move_one_by_one(pixels, first, runs.pixels, tile);
    alignas(64) T memory[buffer_size];
    const int length = round_up(runs.samples(), 16);
    const Planes<T> buffer{memory, length, length * strips_.lanes};
    runs.data = memory;
    runs.strip_stride = buffer.row_stride;
    runs.row_stride = buffer.plane_stride;
    if constexpr (writing) transpose(runs, {}, tile);

    // Strips are converted as if they were rows, and rows as if they were channels.
    for (int strip = 0; strip < strips_.lanes;) {
      const int x = strip * strips_.positions + first;
      const int from = std::max(x, 0);
      const int count = std::min(x + runs.pixels, pixels.width) - from;
      const bool whole = count == runs.pixels;
      const int alike = whole ? std::min(strips_.lanes - strip,
                                         (pixels.width - x - count) / strips_.positions + 1)
                              : 1;
      T* const start = memory + strip * buffer.row_stride;
      // Padding is cut off by a weight of zero, so it only has to be finite.
      for (int y = 0; !writing && !whole && y < pixels.height; ++y)
        std::fill_n(start + y * buffer.plane_stride, length, T{0});
      if (count > 0) {
        convert({at(pixels, from * pixels.x_stride), pixels.sample_bytes,
                 dense ? 1 : pixels.x_stride, strips_.positions * pixels.x_stride, pixels.y_stride,
                 (count - 1) * runs.x_stride + pixels.channels, alike, pixels.height},
                {start + (from - x) * runs.x_stride, buffer.row_stride, buffer.plane_stride});
      }
      strip += alike;
    }
    if constexpr (!writing) transpose(runs, {}, tile);
  }

  void convert(const Pixels& pixels, const Planes<P>& values) const {
    if constexpr (writing) {
      simd_.write(values, mapping_, pixels);
    } else {
      simd_.read(pixels, mapping_, values);
    }
  }

  void move_one_by_one(const Pixels& pixels, int first, int count, const Planes<P>& tile) const {
    for (int i = 0; i < count; ++i) {
      // The strips of a position are a row of pixels `positions` apart.
      const int skipped = first + i < 0 ? 1 : 0;
      const int x = first + i + skipped * strips_.positions;
      Pixels part = pixels;
      part.x_stride *= strips_.positions;
      part.width =
          std::min(divide_up(pixels.width - x, strips_.positions), strips_.lanes - skipped);
      const Planes<P> values{tile.data + i * strips_.lanes + skipped, tile.row_stride,
                             tile.plane_stride};
      if constexpr (!writing) {
        for (int c = 0; c < pixels.channels; ++c) {
          for (int y = 0; y < pixels.height; ++y) {
            std::fill_n(values.data - skipped + c * tile.plane_stride + y * tile.row_stride,
                        strips_.lanes, T{0});
          }
        }
      }
      if (part.width <= 0) continue;
      part.data = at(pixels, x * pixels.x_stride);
      convert(part, values);
    }
  }

  const Kernels<T>& simd_;
  const Strips& strips_;
  Pixels rows_;
  std::ptrdiff_t ahead_;
  const Mapping& mapping_;
};

// The rows of a tier in the order of the sweep, from the `skipped` one on, which may be -1.
template <class P>
StripMover<P> mover_for(const Buffer& image, const Mapping& mapping, const Strips& strips, int turn,
                        int skipped, int z) {
  const Visit visit = strips.visit(turn);
  Pixels rows = pixels_at(image, 0, visit.first_row + skipped * visit.row_step, z,
                          strips.grid.width, visit.rows - skipped);
  const std::ptrdiff_t ahead = (strips.visit(turn + 1).first_row - visit.first_row) * rows.y_stride;
  rows.y_stride *= visit.row_step;
  return {strips, rows, ahead, mapping};
}

}  // namespace

template <class T>
void read_strips(const Buffer& image, const Mapping& mapping, const Grid& grid, int margin,
                 const Buffer* tile) {
  const Strips strips(grid, kernels<T>().lanes);
  const StripPlace<T> place(strips, tile, margin);
  const Visit visit = strips.visit(place.turn);
  const int row_before = visit.first_row - visit.row_step;
  const int rows_before = row_before >= 0 && row_before < grid.height ? margin : 0;
  const Positions range{place.range.first - margin, place.range.end};
  const int width = range.count() * strips.lanes;
  const int channels = image.dim[2].extent;
  for (int z = tile->dim[3].min; z < end_of(tile->dim[3]); ++z) {
    const Planes<T> planes = planes_at<T>(tile, tile->dim[0].min, place.y - rows_before, 0, z);
    mover_for<T>(image, mapping, strips, place.turn, -rows_before, z).move(range, planes);
    for (int c = 0; c < tile->dim[2].extent; ++c) {
      T* top = element<T>(tile, tile->dim[0].min, tile->dim[1].min, c, z);
      if (c < channels && rows_before < margin) std::fill_n(top, width, T{0});
      for (int y = 0; c >= channels && y < margin + visit.rows; ++y) {
        std::fill_n(top + y * planes.row_stride, width, T{1});
      }
    }
  }
}

template void read_strips<float>(const Buffer&, const Mapping&, const Grid&, int, const Buffer*);
template void read_strips<double>(const Buffer&, const Mapping&, const Grid&, int, const Buffer*);

extern "C" {

int scalesieve_strip_count(int bits) {
  return bits == 32 ? kernels<float>().lanes : kernels<double>().lanes;
}

int scalesieve_read_strips(const Call* call, Role role, const Grid* grid, int margin, int needed,
                           Buffer* image, Buffer* tile) {
  if (!is_supported(*image)) return bad_argument;
  if (needed == 0) return ok;
  return with_type_of(tile, [&](auto type) {
    read_strips<decltype(type)>(*image, mapping_of(call, role), *grid, margin, tile);
    return ok;
  });
}

// `region` only tells which tile this is, and where the image lies: a tile's pixels are spread
// over the whole width of a tier.
int scalesieve_write_strips(const Call* call, Role role, const Grid* grid, Buffer* tile,
                            Buffer* region) {
  if (!is_supported(*region)) return bad_argument;
  return with_type_of(tile, [&](auto type) {
    using T = decltype(type);
    const Strips strips(*grid, kernels<T>().lanes);
    const StripPlace<const T> place(strips, region, 0);
    const int z = region->dim[3].min;
    const Mapping mapping = mapping_of(call, role);
    mover_for<const T>(*region, mapping, strips, place.turn, 0, z)
        .move(place.range, place.in(tile, z));
    return ok;
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
