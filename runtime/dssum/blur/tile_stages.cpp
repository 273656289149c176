// The extern stages of the blur (Algorithm 6): DSSum on pixel coordinates, with poles at the faces
// of tiles. What is blurred is computed in both sweeps, and so never exists at full size.
#include <algorithm>
#include <cmath>
#include <limits>

#include "runtime/buffers.h"
#include "runtime/call.h"
#include "runtime/dssum/blur/tile_layout.h"
#include "runtime/dssum/paper/planes.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/platform/prefetcher.h"

namespace scalesieve::runtime {
namespace {

template <class T>
Powers<T> powers_of(const Buffer* powers, int axis) {
  return {element<T>(powers, 0, 0, axis), element<T>(powers, 0, 1, axis)};
}

template <class T>
T weight_of(const Buffer* powers, int axis) {
  return *element<T>(powers, 1, 0, axis);
}

template <class T>
Plane<T> slice_of(const Buffer* tile, const Box& box, int plane, int z) {
  return {element<T>(tile, box.x, box.y, plane, box.z + z), tile->dim[1].stride, box.width,
          box.height};
}

// Row y of every slice, so that z runs down the columns.
template <class T>
Plane<T> section_of(const Buffer* tile, const Box& box, int plane, int y) {
  return {element<T>(tile, box.x, box.y + y, plane, box.z), tile->dim[3].stride, box.width,
          box.depth};
}

template <class T>
PaperPlanes<T> paper_planes(const Grid& grid, const Buffer* pole_sums) {
  const halide_dimension_t* dim = pole_sums->dim;
  const std::ptrdiff_t slice = std::ptrdiff_t{grid.tile_width} * grid.tile_height;
  const std::ptrdiff_t slab = std::ptrdiff_t{dim[3].stride} * tiles_down(grid);
  return {element<T>(pole_sums, extremes_size),
          {{{grid.width, grid.tile_width, 1, dim[2].stride},
            {grid.height, grid.tile_height, grid.tile_width, dim[3].stride},
            {grid.depth, grid.tile_depth, slice, slab}}},
          dim[1].stride,
          1};
}

Box padded(Box box, const Grid& grid) {
  box.width = round_up(box.width, grid.lanes);
  return box;
}

// Pole sums lie in the order of their use. A volume's are long enough for the CPU to notice that.
template <class T>
void announce_next_tile(const Grid& grid, const Buffer* pole_sums, int plane, const T* own) {
  const int all_planes = pole_sums->dim[2].stride;
  if (plane == 0 && grid.depth == 1) prefetcher().announce(&grid, own, all_planes, all_planes);
}

template <class T>
void find_extremes(const Buffer* tile, const Box& box, int plane, T* own) {
  own[0] = std::numeric_limits<T>::infinity();
  own[1] = -own[0];
  for (int z = 0; z < box.depth; ++z) {
    const Extremes<T> found = kernels<T>().extremes(slice_of<const T>(tile, box, plane, z));
    if (!found.finite) {
      own[0] = own[1] = std::numeric_limits<T>::quiet_NaN();
      return;
    }
    own[0] = std::min(own[0], found.lowest);
    own[1] = std::max(own[1], found.highest);
  }
}

template <class T>
void find_pole_sums(const Grid& grid, const Buffer* powers, const Buffer* tile, const Box& box,
                    int plane, T* own) {
  const Kernels<T>& simd = kernels<T>();
  const TileLayout layout(grid);
  if (box.width < grid.tile_width || box.height < grid.tile_height || box.depth < grid.tile_depth) {
    std::fill(own + layout.start(0), own + layout.end(), T{0});
  }
  for (int z = 0; z < box.depth; ++z) {
    const Plane<const T> slice = slice_of<const T>(tile, box, plane, z);
    const PoleSums<T> of_columns = layout.sums(own, 1, z * grid.tile_width);
    if (grid.width > grid.tile_width) {
      simd.slice_pole_sums(slice, powers_of<T>(powers, 0), powers_of<T>(powers, 1),
                           layout.sums(own, 0, z * grid.tile_height), of_columns);
    } else {
      simd.column_pole_sums(slice, powers_of<T>(powers, 1), of_columns);
    }
  }
  if (grid.width <= grid.tile_width) std::fill_n(own + layout.start(0), 2 * layout.face(0), T{0});
  for (int y = 0; grid.depth > 1 && y < box.height; ++y) {
    simd.column_pole_sums(section_of<const T>(tile, box, plane, y), powers_of<T>(powers, 2),
                          layout.sums(own, 2, y * grid.tile_width));
  }
}

template <class T>
void scan_tile(const Grid& grid, const Buffer* powers, const Buffer* tile, const Box& box,
               int plane, T* own, const Buffer* sums) {
  const Kernels<T>& simd = kernels<T>();
  const TileLayout layout(grid);
  for (int y = 0; grid.depth > 1 && y < box.height; ++y) {
    simd.scan_columns(section_of<const T>(tile, box, plane, y), weight_of<T>(powers, 2),
                      layout.sums(own, 2, y * grid.tile_width), section_of<T>(sums, box, plane, y));
  }
  const int width = round_up(box.width, simd.lanes);
  const int height = round_up(box.height, simd.lanes);
  for (int z = 0; z < box.depth; ++z) {
    const Plane<T> slice = slice_of<T>(sums, box, plane, z);
    simd.scan_columns(slice_of<const T>(grid.depth > 1 ? sums : tile, box, plane, z),
                      weight_of<T>(powers, 1), layout.sums(own, 1, z * grid.tile_width), slice);
    for (int y = box.width < width ? 0 : box.height; y < height; ++y) {
      T* row = slice.data + y * slice.stride;
      std::fill(y < box.height ? row + box.width : row, row + width, T{0});
    }
    simd.scan_rows(slice, weight_of<T>(powers, 0), layout.sums(own, 0, z * grid.tile_height));
  }
}

}  // namespace

int scalesieve_blur_init(const Grid* grid, const Sigmas* sigmas, Buffer* powers) {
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

// Line 5 of Algorithm 6, as two geometric series.
int scalesieve_blur_normaliser(const Grid* grid, double sigma, int extent, Buffer* normalisers) {
  return with_type_of(normalisers, [&](auto type) {
    using T = decltype(type);
    const double rate = grid->paper_poles != 0 ? -1 / sigma : std::log(rounded_weight<T>(sigma));
    const double first = std::expm1(rate);
    const auto is_settled = [&](int terms) { return terms * rate < -40; };
    const auto series = [&](int terms) {
      if (rate > -1e-100) return static_cast<double>(terms);
      return (is_settled(terms) ? -1 : std::expm1(terms * rate)) / first;
    };
    const int start = normalisers->dim[0].min;
    const int end = end_of(normalisers->dim[0]);
    T* const all = element<T>(normalisers, start);
    for (int i = start; i < end;) {
      const int j = std::clamp(i, 0, extent - 1);
      const int mirrored = extent - 1 - j;
      const T value = mirrored < i && mirrored >= start
                          ? all[mirrored - start]
                          : static_cast<T>(1 / (series(j + 1) + series(extent - j) - 1));
      // Most of a long axis is far from its ends, and only one thread runs this.
      const int same_until = is_settled(j + 1) ? std::clamp(mirrored + 1, i + 1, end) : i + 1;
      std::fill(all + (i - start), all + (same_until - start), value);
      i = same_until;
    }
    return ok;
  });
}

int scalesieve_blur_pole_sums(const Grid* grid, int checked, const Buffer* powers,
                              const Buffer* tile, Buffer* pole_sums) {
  const halide_dimension_t* dim = pole_sums->dim;
  if (dim[1].extent * dim[2].extent * dim[3].extent != 1) return bad_schedule;
  return with_type_of(pole_sums, [&](auto type) {
    using T = decltype(type);
    T* const own = reinterpret_cast<T*>(pole_sums->host);
    const int plane = dim[1].min;
    const Box box = tile_box(*grid, dim[2].min, dim[3].min);
    if (grid->paper_poles != 0) {
      paper_planes<T>(*grid, pole_sums).store(padded(box, *grid), tile, plane, plane);
    } else {
      announce_next_tile(*grid, pole_sums, plane, own);
      find_pole_sums(*grid, powers, tile, box, plane, own);
    }
    if (checked != 0) find_extremes(tile, box, plane, own);
    return ok;
  });
}

int scalesieve_blur_carry(const Call* call, const Grid* grid, const Sigmas* sigmas, int checked,
                          const Buffer* pole_sums, Buffer* extremes) {
  return with_type_of(pole_sums, [&](auto type) {
    using T = decltype(type);
    const int planes = pole_sums->dim[1].extent;
    const std::ptrdiff_t count = std::ptrdiff_t{planes} * tile_columns(*grid) * tile_rows(*grid);
    int status = checked == 0 ? ok
                              : gather_extremes(*grid, element<T>(pole_sums, 0), count,
                                                pole_sums->dim[1].stride, element<T>(extremes, 0));
    if (status == ok && grid->paper_poles == 0) {
      return carry_through_grid<T>(call, *grid, *sigmas, pole_sums);
    }
    const double sigma[] = {sigmas->x, sigmas->y, sigmas->z};
    for (int axis = 0; axis < 3 && status == ok; ++axis) {
      status = paper_planes<T>(*grid, pole_sums).transform(call, axis, planes, sigma[axis], false);
    }
    return status;
  });
}

int scalesieve_blur_scan(const Grid* grid, const Buffer* powers, const Buffer* pole_sums,
                         const Buffer* /*after*/, const Buffer* tile, Buffer* sums) {
  const halide_dimension_t* dim = sums->dim;
  const int column = dim[0].min / grid->tile_width;
  const int row =
      dim[3].min / grid->tile_depth * tiles_down(*grid) + dim[1].min / grid->tile_height;
  const Box box = tile_box(*grid, column, row);
  if (!is_one_tile(sums, *grid) || dim[2].extent != 1 || dim[3].min != box.z ||
      dim[3].extent < box.depth || dim[3].extent > grid->tile_depth) {
    return bad_schedule;
  }
  return with_type_of(sums, [&](auto type) {
    using T = decltype(type);
    const int plane = dim[2].min;
    T* const own = element<T>(pole_sums, 0, plane, column, row);
    if (grid->paper_poles != 0) {
      paper_planes<T>(*grid, pole_sums).load(padded(box, *grid), sums, plane);
    } else {
      announce_next_tile(*grid, pole_sums, plane, own);
      scan_tile(*grid, powers, tile, box, plane, own, sums);
    }
    return ok;
  });
}

}  // namespace scalesieve::runtime
