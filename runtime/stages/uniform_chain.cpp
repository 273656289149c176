#include <algorithm>
#include <cmath>

#include "runtime/lookahead.h"
#include "runtime/stages/uniform_record.h"

namespace scalesieve::runtime {
namespace {

constexpr int most_lines = 512;
constexpr int tiles_ahead = 3;
// Lines that lie in different records each need a cache line of their own.
constexpr int scattered_lines = 16;

// One axis of the image, as it runs through the records.
struct Axis {
  int extent;
  int tile_extent;
  int tiles;
  std::ptrdiff_t tile_stride;
  double weight;
};

template <class T>
void chain_along(const Ends<T>& ends, std::ptrdiff_t lines, const Axis& axis) {
  chain_lines(ends, lines, axis.tiles, axis.tile_stride,
              static_cast<T>(std::pow(axis.weight, axis.tile_extent)));
}

// The whole transform along an axis, for neighbouring lines of ends. Within a record the samples of
// a line are `step` apart, and the lines `line_stride`.
template <class T>
void transform_lines(T* data, int lines, std::ptrdiff_t line_stride, const Axis& axis,
                     std::ptrdiff_t step) {
  const auto w = static_cast<T>(axis.weight);
  const auto rest = static_cast<T>((1 - axis.weight) * (1 + axis.weight));
  // From the sample at this place in a tile to the next.
  const auto step_from = [&](int place) {
    return place + 1 < axis.tile_extent ? step : axis.tile_stride - place * step;
  };
  int place = 0;
  for (int j = 1; j < axis.extent; ++j) {
    T* const next = data + step_from(place);
    if (++place == axis.tile_extent) place = 0;
    for (int i = 0; i < lines; ++i) next[i * line_stride] += w * data[i * line_stride];
    data = next;
  }
  for (int j = 1; j < axis.extent; ++j) {
    place = (place > 0 ? place : axis.tile_extent) - 1;
    T* const next = data - step_from(place);
    for (int i = 0; i < lines; ++i) {
      next[i * line_stride] = rest * next[i * line_stride] + w * data[i * line_stride];
    }
    data = next;
  }
}

}  // namespace

template <class T>
void chain_lines(const Ends<T>& ends, std::ptrdiff_t lines, int tiles, std::ptrdiff_t tile_stride,
                 T across) {
  T carried[most_lines];
  for (std::ptrdiff_t first = 0; first < lines; first += most_lines) {
    const auto count = static_cast<int>(std::min<std::ptrdiff_t>(most_lines, lines - first));
    for (const bool forward : {true, false}) {
      std::fill_n(carried, count, T{0});
      for (int step = 0; step < tiles; ++step) {
        T* own = first + (forward ? ends.forward + step * tile_stride
                                  : ends.backward + (tiles - 1 - step) * tile_stride);
        const std::ptrdiff_t ahead = (forward ? tiles_ahead : -tiles_ahead) * tile_stride;
        fetch_now(reinterpret_cast<std::uintptr_t>(own) + ahead * sizeof(T), count * sizeof(T));
        for (int i = 0; i < count; ++i) {
          const T arriving = carried[i];
          carried[i] = own[i] + across * arriving;
          own[i] = arriving;
        }
      }
    }
  }
}

template <class T>
int chain_tiles(const Call* call, const Grid& grid, const T* weights, const Buffer* records) {
  const UniformRecord layout(grid);
  T* const data = reinterpret_cast<T*>(records->host);
  const int planes = records->dim[1].extent;
  const std::ptrdiff_t record = records->dim[1].stride;
  const std::ptrdiff_t row = records->dim[3].stride;
  const Axis x{grid.width, grid.tile_width, tile_columns(grid), records->dim[2].stride, weights[0]};
  const Axis y{grid.height, grid.tile_height, tiles_down(grid), row, weights[1]};
  const Axis z{grid.depth, grid.tile_depth, tiles_deep(grid), row * y.tiles, weights[2]};
  const int row_records = planes * x.tiles;

  const auto through_slices = [&](int task) {
    T* front = data + task * record;
    chain_along(layout.ends(front, 2, 0), layout.face(2), z);
    for (int axis = 0; axis < 2; ++axis) {
      const int lines = axis == 0 ? y.tile_extent : x.tile_extent;
      const Ends<T> ends = layout.ends(front, axis, 0);
      for (T* side : {ends.forward, ends.backward}) transform_lines(side, lines, 1, z, lines);
    }
    return ok;
  };
  const int groups = divide_up(row_records, scattered_lines);
  const auto down_columns = [&](int task) {
    const int first = task % groups * scattered_lines;
    const int count = std::min(scattered_lines, row_records - first);
    const int slab = task / groups;
    T* top = data + slab * z.tile_stride + first * record;
    for (int i = 0; i < count; ++i) {
      chain_along(layout.ends(top + i * record, 1, 0), layout.face(1), y);
    }
    for (int slice = 0; x.tiles > 1 && slice < z.tile_extent; ++slice) {
      const Ends<T> ends = layout.ends(top, 0, slice * y.tile_extent);
      for (T* side : {ends.forward, ends.backward}) transform_lines(side, count, record, y, 1);
    }
    return ok;
  };
  const auto along_rows = [&](int task) {
    for (int plane = 0; plane < planes; ++plane) {
      chain_along(layout.ends(data + task * row + plane * record, 0, 0), layout.face(0), x);
    }
    return ok;
  };

  int status = grid.depth > 1 ? parallel_for(call, row_records * y.tiles, through_slices) : ok;
  if (status == ok) status = parallel_for(call, groups * z.tiles, down_columns);
  if (status == ok) status = parallel_for(call, tile_rows(grid), along_rows);
  return status;
}

template void chain_lines(const Ends<float>&, std::ptrdiff_t, int, std::ptrdiff_t, float);
template void chain_lines(const Ends<double>&, std::ptrdiff_t, int, std::ptrdiff_t, double);
template int chain_tiles(const Call*, const Grid&, const float*, const Buffer*);
template int chain_tiles(const Call*, const Grid&, const double*, const Buffer*);

}  // namespace scalesieve::runtime
