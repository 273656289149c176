#pragma once

#include "runtime/stages/buffers.h"
#include "runtime/strips.h"

namespace scalesieve::runtime {

extern "C" int scalesieve_strip_count(int bits);

// Where a buffer of strips lies. With a `margin` of 1 it starts a position and a row early.
template <class T>
struct StripPlace {
  StripPlace(const Strips& strips, const Buffer* tile, int margin)
      : x(tile->dim[0].min + margin * strips.lanes),
        y(tile->dim[1].min + margin),
        turn(y / strips.grid.tile_height),
        range(strips.positions_from(x)) {}

  [[nodiscard]] Planes<T> in(const Buffer* tile, int z) const {
    return planes_at<T>(tile, x, y, 0, z);
  }

  int x;
  int y;
  int turn;
  Positions range;
};

// Fills a buffer of strips from an image.
template <class T>
void read_strips(const Buffer& image, const Mapping& mapping, const Grid& grid, int margin,
                 const Buffer* tile);

}  // namespace scalesieve::runtime
