// How the joint filter keeps its sums and weights between sweeps over the image.
//
// One sweep over a band finishes a pass's column scans, does the next pass's row scans, and starts
// its column scans. The kernel is symmetric, so those may start at either end, and sweeps go down
// and up in turn. In between, a short chain carries the bands' A_k and B_k (Eq. 13):
//
//   enter_tier, chain_bands, [scan_depth,]  next_pass, chain_bands, [scan_depth,]  ...  leave_tier
//
// Everything is made of vectors of strips (strips.h), in the order in which a sweep reads them:
//   cell   one row at one position: the sums of each channel and of the denominator, then the first
//          pass's weights of the steps from the left, from above and from the slice before
//   block  a tier's cells at one position, then the weight between the band's start and the tier's
//   band   each tier's blocks, then what passes between tiers and between bands
#pragma once

#include <cstddef>

#include "runtime/strips.h"

namespace scalesieve::runtime {

// The most positions that one call of `chain_bands` takes.
inline constexpr int chain_positions = 32;

// Sizes and offsets are in elements.
struct BandLayout {
  BandLayout(const Strips& strips, int sum_planes)
      : lanes(strips.lanes),
        planes(sum_planes),
        axes(strips.grid.depth > 1 ? 3 : 2),
        positions(strips.positions),
        tier_rows(strips.grid.tile_height),
        cell((planes + axes) * lanes),
        block(tier_rows * cell + lanes),
        tier(positions * block),
        arriving(strips.grid.band_tiers * tier),
        leaving(arriving + positions * arriving_size()),
        lower_links(leaving + positions * leaving_size()),
        row_reaches(lower_links + positions * lanes),
        row_sums(row_reaches + std::ptrdiff_t{positions} * tier_rows * lanes),
        margin(row_sums + tier_rows * leaving_size()),
        band(margin + tier_rows * planes * lanes),
        slice(strips.bands() * band) {}

  [[nodiscard]] std::ptrdiff_t weight(int axis) const { return (planes + axis) * lanes; }
  [[nodiscard]] std::ptrdiff_t arriving_size() const { return 2 * planes * lanes; }
  [[nodiscard]] std::ptrdiff_t leaving_size() const { return (2 * planes + 1) * lanes; }

  int lanes;
  int planes;
  int axes;
  int positions;
  int tier_rows;
  std::ptrdiff_t cell;
  std::ptrdiff_t block;
  std::ptrdiff_t tier;
  // For each position and plane, to finish a column scan: the result in the row before the sweep's
  // next, and what the bands at the sweep's far end add to this band's last row.
  std::ptrdiff_t arriving;
  // Likewise A_k and B_k of the column scan that the sweep starts, then its product of weights.
  std::ptrdiff_t leaving;
  // The weights of the steps into the band below.
  std::ptrdiff_t lower_links;
  // The rest serves the tier in hand. For each position and row, the weight since the strip before.
  std::ptrdiff_t row_reaches;
  // For each row, the running sums of its scans, laid out like one position of `leaving`.
  std::ptrdiff_t row_sums;
  // For each row and plane, the result at the position before the next tile.
  std::ptrdiff_t margin;
  std::ptrdiff_t band;
  std::ptrdiff_t slice;
};

// A tier in the direction of a sweep. Its rows are numbered in that direction.
template <class T>
struct Tier {
  BandLayout layout;
  T* band;
  T* blocks;
  const T* next_blocks;  // to fetch ahead
  T* first_cell;
  std::ptrdiff_t row_step;
  // The weight of the step into row 0, at each position.
  T* first_weight;
  std::ptrdiff_t first_weight_stride;
  // From any later row's cell to the weight of the step into it.
  std::ptrdiff_t row_weight;
  int rows;
  int width;
  bool opens_band;
  int pass;  // whose column scans the sweep finishes; -1 for none

  [[nodiscard]] Tier in_slice(int z) const {
    Tier later = *this;
    for (T** at : {&later.band, &later.blocks, &later.first_cell, &later.first_weight}) {
      *at += z * layout.slice;
    }
    return later;
  }
};

// The bands of a slice, and those of later slices behind them.
template <class T>
struct Bands {
  Bands(const Grid& grid, int lanes, int planes, T* memory)
      : strips(grid, lanes), layout(strips, planes), data(memory) {}

  [[nodiscard]] Bands slice(int z) const {
    Bands later = *this;
    later.data += z * layout.slice;
    return later;
  }

  [[nodiscard]] T* band(int index) const { return data + index * layout.band; }
  [[nodiscard]] T* blocks(const Visit& visit) const {
    return band(visit.band) + visit.tier * layout.tier;
  }

  [[nodiscard]] Tier<T> tier(int turn, int pass) const {
    const Visit visit = strips.visit(turn);
    const std::ptrdiff_t above = layout.weight(1);
    Tier<T> tier{
        layout,        band(visit.band), blocks(visit),         blocks(strips.visit(turn + 1)),
        blocks(visit), layout.cell,      blocks(visit) + above, layout.block,
        above,         visit.rows,       strips.grid.width,     visit.opens_band,
        pass};
    if (visit.row_step < 0) {
      tier.first_cell += (visit.rows - 1) * layout.cell;
      tier.row_step = -layout.cell;
      tier.row_weight += layout.cell;
      tier.first_weight += layout.tier;
      if (visit.opens_band) {
        tier.first_weight = tier.band + layout.lower_links;
        tier.first_weight_stride = layout.lanes;
      }
    }
    return tier;
  }

  Strips strips;
  BandLayout layout;
  T* data;
};

}  // namespace scalesieve::runtime
