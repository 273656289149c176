// The order in which the joint filter holds pixels.
//
// A row is cut into as many lane segments as a vector has lanes, with poles between them. A vector
// holds the pixels at one position of all segments, so that neighbours along every axis are in the
// same lane and no scan needs a transpose. A tile's x is position * lanes + segment.
//
// Rows are grouped in row blocks, and those in bands, with poles between the bands. A sweep visits
// a band's rows downward or upward, and a tile's y counts them in that order.
#pragma once

#include <algorithm>

#include "runtime/contract.h"
#include "runtime/tiling.h"

namespace scalesieve::runtime {

struct Positions {
  int first;
  int end;

  [[nodiscard]] int count() const { return end - first; }
};

// A row block, as a sweep meets it.
struct Visit {
  int band;
  int block;  // within the band, from the top
  int first_row;
  int row_step;
  int rows;
  bool opens_band;
};

struct Segments {
  Segments(const Grid& image, int vector_lanes)
      : grid(image),
        lanes(vector_lanes),
        positions(divide_up(image.width, vector_lanes)),
        blocks(tiles_down(image)) {}

  [[nodiscard]] int bands() const { return divide_up(blocks, grid.band_blocks); }

  // A sweep finishes one pass's column scans and starts the next one's, so each pass turns it
  // round.
  [[nodiscard]] bool goes_upward() const {
    return grid.paper_poles == 0 && grid.passes_done % 2 != 0;
  }

  // Of the tile that starts at this x.
  [[nodiscard]] Positions positions_from(int x) const {
    return {x / lanes, std::min((x + grid.tile_width) / lanes, positions)};
  }

  // The row block that the sweep meets after `turn` others. Past the last, that is the last again.
  [[nodiscard]] Visit visit(int turn) const {
    turn = std::min(turn, blocks - 1);
    const int band = turn / grid.band_blocks;
    const int top = band * grid.band_blocks;
    const int last = std::min(top + grid.band_blocks, blocks) - 1;
    const bool upward = goes_upward();
    const int block = upward ? last - (turn - top) : turn;
    const int y = block * grid.tile_height;
    const int rows = std::min(grid.tile_height, grid.height - y);
    return {band, block - top, upward ? y + rows - 1 : y, upward ? -1 : 1, rows, turn == top};
  }

  Grid grid;
  int lanes;
  int positions;
  int blocks;
};

}  // namespace scalesieve::runtime
