// The blur with the paper's poles. Those span whole lines, so the tiles are only stored on the way
// in and copied on the way out, and everything happens in between.
#pragma once

#include <cstddef>

#include "runtime/call.h"
#include "runtime/contract.h"
#include "runtime/stages/buffers.h"

namespace scalesieve::runtime {

template <class T>
class PaperTiles {
 public:
  // Plane p of the tile in column i and row j starts at data + (p, i, j) . strides.
  PaperTiles(const Grid& grid, T* data, std::ptrdiff_t plane_stride, std::ptrdiff_t column_stride,
             std::ptrdiff_t row_stride)
      : grid_(grid), data_(data), strides_{plane_stride, column_stride, row_stride} {}

  static std::ptrdiff_t plane_size(const Grid& grid) {
    return std::ptrdiff_t{grid.tile_width} * grid.tile_height * grid.tile_depth;
  }

  // Copies one plane of a tile from or to `stored`.
  static void store(const Grid& grid, const Box& box, const Buffer* tile, int plane, T* stored);
  static void fetch(const Grid& grid, const Box& box, const T* stored, const Buffer* tile,
                    int plane);

  // Algorithm 6, without its division.
  int blur(const Call* call, int planes, const Sigmas& sigmas) const;

 private:
  template <class Visit>
  void along_line(int axis, int line, int plane, Visit visit) const;

  Grid grid_;
  T* data_;
  std::ptrdiff_t strides_[3];
};

}  // namespace scalesieve::runtime
