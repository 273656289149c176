#pragma once

#include "runtime/buffers.h"
#include "runtime/dssum/joint/segments.h"

namespace scalesieve::runtime {

// Where a buffer of lane segments lies. With a `margin` of 1 it starts a position and a row early.
struct SegmentTile {
  SegmentTile(const Segments& segments, const Buffer* tile, int margin)
      : x(tile->dim[0].min + margin * segments.lanes),
        y(tile->dim[1].min + margin),
        turn(y / segments.grid.tile_height),
        range(segments.positions_from(x)),
        is_whole(is_one_tile(tile, segments.grid, margin * segments.lanes, margin)) {}

  int x;
  int y;
  int turn;
  Positions range;
  bool is_whole;
};

}  // namespace scalesieve::runtime
