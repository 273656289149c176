// The order in which the joint filter holds pixels.
//
// A row is cut into as many strips as a vector has lanes, with poles between them. A vector holds
// the pixels at one position of all strips, so that neighbours along every axis are in the same
// lane and no scan needs a transpose. A tile's x is position * lanes + strip.
//
// Rows are grouped in tiers, and tiers in bands, again with poles between them. A sweep visits a
// band's rows downward or upward, and a tile's y counts them in that order.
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

// A tier, as a sweep meets it.
struct Visit {
  int band;
  int tier;  // within the band, from the top
  int first_row;
  int row_step;
  int rows;
  bool opens_band;
};

struct Strips {
  Strips(const Grid& image, int vector_lanes)
      : grid(image),
        lanes(vector_lanes),
        positions(divide_up(image.width, vector_lanes)),
        tiers(tiles_down(image)) {}

  [[nodiscard]] int bands() const { return divide_up(tiers, grid.band_tiers); }

  // Of the tile that starts at this x.
  [[nodiscard]] Positions positions_from(int x) const {
    return {x / lanes, std::min((x + grid.tile_width) / lanes, positions)};
  }

  // The tier that the sweep meets after `turn` others. Past the last, that is the last again.
  [[nodiscard]] Visit visit(int turn) const {
    turn = std::min(turn, tiers - 1);
    const int band = turn / grid.band_tiers;
    const int top = band * grid.band_tiers;
    const int last = std::min(top + grid.band_tiers, tiers) - 1;
    const bool upward = grid.upward != 0;
    const int tier = upward ? last - (turn - top) : turn;
    const int y = tier * grid.tile_height;
    const int rows = std::min(grid.tile_height, grid.height - y);
    return {band, tier - top, upward ? y + rows - 1 : y, upward ? -1 : 1, rows, turn == top};
  }

  Grid grid;
  int lanes;
  int positions;
  int tiers;
};

}  // namespace scalesieve::runtime
