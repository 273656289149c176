// Tile sizes. They depend on the image and the target, never on the thread count, so any number of
// threads gives the same bits.
#pragma once

#include <algorithm>
#include <cstdint>

#include "runtime/externs.h"

namespace scalesieve::runtime {

struct TileSizes {
  int tile_vectors;
  int tile_rows;
  int moment_vectors;
  int band_vectors;
  int band_rows;
};

// The build's settings. Only the tuner assigns to them, and never during a call.
TileSizes& tile_sizes();

constexpr int divide_up(int value, int divisor) { return (value + divisor - 1) / divisor; }
constexpr int round_up(int value, int multiple) { return divide_up(value, multiple) * multiple; }

// Tiles are numbered by column, and by a row index that runs through y and then z.
inline int tile_columns(const Grid& grid) { return divide_up(grid.width, grid.tile_width); }
inline int tiles_down(const Grid& grid) { return divide_up(grid.height, grid.tile_height); }
inline int tiles_deep(const Grid& grid) { return divide_up(grid.depth, grid.tile_depth); }
inline int tile_rows(const Grid& grid) { return tiles_down(grid) * tiles_deep(grid); }

// The part of a tile that lies in the image.
struct Box {
  int x, y, z;
  int width, height, depth;
};

inline Box tile_box(const Grid& grid, int column, int row) {
  const int x = column * grid.tile_width;
  const int y = row % tiles_down(grid) * grid.tile_height;
  const int z = row / tiles_down(grid) * grid.tile_depth;
  return {x,
          y,
          z,
          std::min(grid.tile_width, grid.width - x),
          std::min(grid.tile_height, grid.height - y),
          std::min(grid.tile_depth, grid.depth - z)};
}

}  // namespace scalesieve::runtime
