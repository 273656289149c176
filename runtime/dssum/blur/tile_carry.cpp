#include "runtime/dssum/blur/tile_layout.h"
#include "runtime/platform/cpu_target.h"

namespace scalesieve::runtime {

template <class T>
int carry_through_grid(const Call* call, const Grid& grid, const Sigmas& sigmas,
                       const Buffer* pole_sums) {
  const Kernels<T>& simd = kernels<T>();
  const TileLayout layout(grid);
  T* const data = reinterpret_cast<T*>(pole_sums->host);
  const int planes = pole_sums->dim[1].extent;
  const std::ptrdiff_t plane_size = pole_sums->dim[1].stride;
  const std::ptrdiff_t row = pole_sums->dim[3].stride;
  const TiledAxis x{grid.width, grid.tile_width, tile_columns(grid), pole_sums->dim[2].stride,
                    rounded_weight<T>(sigmas.x)};
  const TiledAxis y{grid.height, grid.tile_height, tiles_down(grid), row,
                    rounded_weight<T>(sigmas.y)};
  const TiledAxis z{grid.depth, grid.tile_depth, tiles_deep(grid), row * y.tiles,
                    rounded_weight<T>(sigmas.z)};
  const int row_planes = planes * x.tiles;

  const auto through_slices = [&](int task) {
    T* front = data + task * plane_size;
    simd.carry_between_tiles(layout.sums(front, 2, 0), layout.face(2), z);
    for (int axis = 0; axis < 2; ++axis) {
      const int lines = axis == 0 ? y.tile_extent : x.tile_extent;
      const PoleSums<T> sums = layout.sums(front, axis, 0);
      for (T* side : {sums.forward, sums.backward}) simd.scan_pole_sums(side, lines, 1, z, lines);
    }
    return ok;
  };
  // Lines that lie in different tiles each need a cache line of their own.
  constexpr int scattered_lines = 16;
  const int groups = divide_up(row_planes, scattered_lines);
  const auto down_columns = [&](int task) {
    const int first = task % groups * scattered_lines;
    const int count = std::min(scattered_lines, row_planes - first);
    const int slab = task / groups;
    T* top = data + slab * z.tile_stride + first * plane_size;
    for (int i = 0; i < count; ++i) {
      simd.carry_between_tiles(layout.sums(top + i * plane_size, 1, 0), layout.face(1), y);
    }
    for (int slice = 0; x.tiles > 1 && slice < z.tile_extent; ++slice) {
      const PoleSums<T> sums = layout.sums(top, 0, slice * y.tile_extent);
      for (T* side : {sums.forward, sums.backward})
        simd.scan_pole_sums(side, count, plane_size, y, 1);
    }
    return ok;
  };
  const auto along_rows = [&](int task) {
    for (int plane = 0; plane < planes; ++plane) {
      simd.carry_between_tiles(layout.sums(data + task * row + plane * plane_size, 0, 0),
                               layout.face(0), x);
    }
    return ok;
  };

  int status = grid.depth > 1 ? parallel_for(call, row_planes * y.tiles, through_slices) : ok;
  if (status == ok) status = parallel_for(call, groups * z.tiles, down_columns);
  if (status == ok) status = parallel_for(call, tile_rows(grid), along_rows);
  return status;
}

template int carry_through_grid<float>(const Call*, const Grid&, const Sigmas&, const Buffer*);
template int carry_through_grid<double>(const Call*, const Grid&, const Sigmas&, const Buffer*);

}  // namespace scalesieve::runtime
