// The extern stages of the blur (Algorithm 6): DSSum on pixel coordinates, with poles at tile
// faces. `ends` runs a tile at a time, `chain` once, in place on its records, and `scan` a tile at
// a time. What is blurred is computed in both sweeps, and so never exists at full size.
#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/call.h"
#include "runtime/lookahead.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/stages/buffers.h"
#include "runtime/stages/paper_tiles.h"
#include "runtime/stages/uniform_record.h"

namespace scalesieve::runtime {
namespace {

// The table of powers has the dimensions (exponent, rising or falling, axis).
template <class T>
Powers<T> powers_of(const Buffer* powers, int axis) {
  return {element<T>(powers, 0, 0, axis), element<T>(powers, 0, 1, axis)};
}

template <class T>
T weight_of(const Buffer* powers, int axis) {
  return *element<T>(powers, 1, 0, axis);
}

template <class T>
Sheet<T> slice_of(const Buffer* tile, const Box& box, int plane, int z) {
  return {element<T>(tile, box.x, box.y, plane, box.z + z), tile->dim[1].stride, box.width,
          box.height};
}

// Row y of every slice, so that z runs down the columns.
template <class T>
Sheet<T> section_of(const Buffer* tile, const Box& box, int plane, int y) {
  return {element<T>(tile, box.x, box.y + y, plane, box.z), tile->dim[3].stride, box.width,
          box.depth};
}

// Records lie in the order of their use. A volume's are long enough for the CPU to notice that.
template <class T>
void fetch_next_record(const Grid& grid, const T* record) {
  if (grid.depth > 1) return;
  const auto bytes = static_cast<std::ptrdiff_t>(UniformRecord(grid).end() * sizeof(T));
  fetch_now(reinterpret_cast<std::uintptr_t>(record) + bytes, bytes);
}

template <class T>
void record_extremes(const Buffer* tile, const Box& box, int plane, T* record) {
  record[0] = std::numeric_limits<T>::infinity();
  record[1] = -record[0];
  for (int z = 0; z < box.depth; ++z) {
    const Extremes<T> found = kernels<T>().extremes(slice_of<const T>(tile, box, plane, z));
    if (!found.finite) {
      record[0] = record[1] = std::numeric_limits<T>::quiet_NaN();
      return;
    }
    record[0] = std::min(record[0], found.lowest);
    record[1] = std::max(record[1], found.highest);
  }
}

template <class T>
void record_ends(const Grid& grid, const Buffer* powers, const Buffer* tile, const Box& box,
                 int plane, T* record) {
  const Kernels<T>& simd = kernels<T>();
  const UniformRecord layout(grid);
  if (box.width < grid.tile_width || box.height < grid.tile_height || box.depth < grid.tile_depth) {
    std::fill(record + layout.start(0), record + layout.end(), T{0});
  }
  for (int z = 0; z < box.depth; ++z) {
    const Sheet<const T> slice = slice_of<const T>(tile, box, plane, z);
    if (grid.width > grid.tile_width) {
      simd.row_ends(slice, powers_of<T>(powers, 0), layout.ends(record, 0, z * grid.tile_height));
    }
    simd.column_ends(slice, powers_of<T>(powers, 1), layout.ends(record, 1, z * grid.tile_width));
  }
  if (grid.width <= grid.tile_width)
    std::fill_n(record + layout.start(0), 2 * layout.face(0), T{0});
  for (int y = 0; grid.depth > 1 && y < box.height; ++y) {
    simd.column_ends(section_of<const T>(tile, box, plane, y), powers_of<T>(powers, 2),
                     layout.ends(record, 2, y * grid.tile_width));
  }
}

template <class T>
void scan_tile(const Grid& grid, const Buffer* powers, const Buffer* tile, const Box& box,
               int plane, T* record, const Buffer* sums) {
  const Kernels<T>& simd = kernels<T>();
  const UniformRecord layout(grid);
  for (int y = 0; grid.depth > 1 && y < box.height; ++y) {
    simd.scan_columns(section_of<const T>(tile, box, plane, y), weight_of<T>(powers, 2),
                      layout.ends(record, 2, y * grid.tile_width),
                      section_of<T>(sums, box, plane, y));
  }
  const int width = round_up(box.width, simd.lanes);
  const int height = round_up(box.height, simd.lanes);
  for (int z = 0; z < box.depth; ++z) {
    const Sheet<T> slice = slice_of<T>(sums, box, plane, z);
    simd.scan_columns(slice_of<const T>(grid.depth > 1 ? sums : tile, box, plane, z),
                      weight_of<T>(powers, 1), layout.ends(record, 1, z * grid.tile_width), slice);
    for (int y = box.width < width ? 0 : box.height; y < height; ++y) {
      T* row = slice.data + y * slice.stride;
      std::fill(y < box.height ? row + box.width : row, row + width, T{0});
    }
    simd.scan_rows(slice, weight_of<T>(powers, 0), layout.ends(record, 0, z * grid.tile_height));
  }
}

}  // namespace

extern "C" {

int scalesieve_uniform_powers(const Grid* grid, const Sigmas* sigmas, Buffer* powers) {
  const double sigma[] = {sigmas->x, sigmas->y, sigmas->z};
  const int extent[] = {grid->tile_width, grid->tile_height, grid->tile_depth};
  return with_type_of(powers, [&](auto type) {
    using T = decltype(type);
    for (int axis = 0; axis < 3; ++axis) {
      const double w = rounded_weight<T>(sigma[axis]);
      T* rising = element<T>(powers, 0, 0, axis);
      for (int j = 0; j < std::max(extent[axis], 2); ++j)
        rising[j] = static_cast<T>(std::pow(w, j));
      std::reverse_copy(rising, rising + extent[axis], element<T>(powers, 0, 1, axis));
    }
    return ok;
  });
}

// One over the transform of ones along an axis (line 5 of Algorithm 6): two geometric series.
int scalesieve_uniform_normaliser(const Grid* grid, double sigma, int extent, Buffer* normalisers) {
  return with_type_of(normalisers, [&](auto type) {
    using T = decltype(type);
    const double rate = grid->paper_poles != 0 ? -1 / sigma : std::log(rounded_weight<T>(sigma));
    const double first = std::expm1(rate);
    const auto series = [&](int terms) {
      return rate > -1e-100 ? terms : std::expm1(terms * rate) / first;
    };
    for (int i = normalisers->dim[0].min; i < end_of(normalisers->dim[0]); ++i) {
      const int j = std::clamp(i, 0, extent - 1);
      const int mirrored = extent - 1 - j;
      *element<T>(normalisers, i) =
          mirrored < i && mirrored >= normalisers->dim[0].min
              ? *element<T>(normalisers, mirrored)
              : static_cast<T>(1 / (series(j + 1) + series(extent - j) - 1));
    }
    return ok;
  });
}

// With `checked`, the records also take the extremes that `chain` reports.
int scalesieve_uniform_ends(const Grid* grid, int checked, Buffer* powers, Buffer* tile,
                            Buffer* record) {
  const int plane = record->dim[1].min;
  return with_type_of(record, [&](auto type) {
    using T = decltype(type);
    T* stored = reinterpret_cast<T*>(record->host);
    const Box box = tile_box(*grid, record->dim[2].min, record->dim[3].min);
    if (grid->paper_poles != 0) {
      PaperTiles<T>::store(*grid, box, tile, plane, stored + UniformRecord::header);
    } else {
      fetch_next_record(*grid, stored);
      record_ends(*grid, powers, tile, box, plane, stored);
    }
    if (checked != 0) record_extremes(tile, box, plane, stored);
    return ok;
  });
}

// `extremes` also tells Halide that `scan` comes after this stage.
int scalesieve_uniform_chain(const Call* call, const Grid* grid, const Sigmas* sigmas, int planes,
                             int checked, Buffer* records, Buffer* extremes) {
  return with_type_of(records, [&](auto type) -> int {
    using T = decltype(type);
    const std::ptrdiff_t count = std::ptrdiff_t{planes} * tile_columns(*grid) * tile_rows(*grid);
    if (checked != 0 && gather_extremes(*grid, element<T>(records, 0), count,
                                        records->dim[1].stride, element<T>(extremes, 0)) != ok) {
      return not_finite;
    }
    if (grid->paper_poles != 0) {
      const halide_dimension_t* dim = records->dim;
      const PaperTiles<T> tiles(*grid, element<T>(records, UniformRecord::header), dim[1].stride,
                                dim[2].stride, dim[3].stride);
      return tiles.blur(call, planes, *sigmas);
    }
    const T weights[] = {static_cast<T>(rounded_weight<T>(sigmas->x)),
                         static_cast<T>(rounded_weight<T>(sigmas->y)),
                         static_cast<T>(rounded_weight<T>(sigmas->z))};
    return chain_tiles(call, *grid, weights, records);
  });
}

int scalesieve_uniform_scan(const Grid* grid, Buffer* powers, Buffer* records, Buffer* /*extremes*/,
                            Buffer* tile, Buffer* sums) {
  return with_type_of(sums, [&](auto type) {
    using T = decltype(type);
    const TileIndex index = tile_of(sums, *grid);
    const Box box = tile_box(*grid, index.column, index.row);
    const int plane = sums->dim[2].min;
    T* record = element<T>(records, 0, plane, index.column, index.row);
    if (grid->paper_poles != 0) {
      PaperTiles<T>::fetch(*grid, box, record + UniformRecord::header, sums, plane);
    } else {
      fetch_next_record(*grid, record);
      scan_tile(*grid, powers, tile, box, plane, record, sums);
    }
    return ok;
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
