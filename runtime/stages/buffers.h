// Reading Halide's buffers. Stages get no bounds queries: their generators declare what they read.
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
