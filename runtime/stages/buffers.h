// Reading Halide's buffers, and answering its bounds queries.
//
// Tiles and images have the dimensions (x, y, plane, z). A stage that keeps something for every
// tile has a buffer of records, with the dimensions (element, plane, tile column, tile row).
#pragma once

#include <HalideRuntime.h>

#include <cstddef>

#include "runtime/kernels/kernels.h"
#include "runtime/tiling.h"

namespace scalesieve::runtime {

using Buffer = halide_buffer_t;

template <class T>
T* element(const Buffer* buffer, int i0, int i1 = 0, int i2 = 0, int i3 = 0) {
  const int position[] = {i0, i1, i2, i3};
  std::ptrdiff_t index = 0;
  for (int d = 0; d < buffer->dimensions; ++d) {
    index += std::ptrdiff_t{position[d] - buffer->dim[d].min} * buffer->dim[d].stride;
  }
  return reinterpret_cast<T*>(buffer->host) + index;
}

template <class T>
Planes<T> planes_at(const Buffer* buffer, int x, int y, int plane, int z) {
  return {element<T>(buffer, x, y, plane, z), buffer->dim[1].stride, buffer->dim[2].stride};
}

inline int end_of(const halide_dimension_t& dimension) { return dimension.min + dimension.extent; }

inline void require(Buffer* buffer, int dimension, int min, int extent) {
  buffer->dim[dimension].min = min;
  buffer->dim[dimension].extent = extent;
}

// Asks for the tiles that `records` covers, padded to whole vectors in x and to whole tiles in y.
inline void require_tiles(Buffer* buffer, const Grid& grid, const Buffer* records, int first_plane,
                          int planes) {
  const Box first = tile_box(grid, records->dim[2].min, records->dim[3].min);
  const Box last = tile_box(grid, end_of(records->dim[2]) - 1, end_of(records->dim[3]) - 1);
  require(buffer, 0, first.x, last.x + round_up(last.width, grid.lanes) - first.x);
  if (first.z == last.z) {
    require(buffer, 1, first.y, last.y + grid.tile_height - first.y);
  } else {
    require(buffer, 1, 0, tiles_down(grid) * grid.tile_height);
  }
  require(buffer, 2, first_plane, planes);
  require(buffer, 3, first.z, last.z + last.depth - first.z);
}

// Widens a tile that Halide is about to allocate to what the scans write.
inline void pad_tile(Buffer* buffer, const Grid& grid) {
  buffer->dim[0].extent = round_up(buffer->dim[0].extent, grid.lanes);
  buffer->dim[1].extent = round_up(buffer->dim[1].extent, grid.tile_height);
}

inline void require_all_records(Buffer* buffer, const Grid& grid, std::ptrdiff_t size, int planes) {
  require(buffer, 0, 0, static_cast<int>(size));
  require(buffer, 1, 0, planes);
  require(buffer, 2, 0, tile_columns(grid));
  require(buffer, 3, 0, tile_rows(grid));
}

// The tile at which a buffer starts.
struct TileIndex {
  int column;
  int row;
};

inline TileIndex tile_of(const Buffer* buffer, const Grid& grid) {
  return {buffer->dim[0].min / grid.tile_width,
          buffer->dim[3].min / grid.tile_depth * tiles_down(grid) +
              buffer->dim[1].min / grid.tile_height};
}

// Calls `stage(T{})` with the buffer's element type.
template <class Stage>
int with_type_of(const Buffer* buffer, Stage stage) {
  return buffer->type.bits == 32 ? stage(float{}) : stage(double{});
}

}  // namespace scalesieve::runtime
