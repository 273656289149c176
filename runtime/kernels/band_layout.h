// How the joint filter keeps its sums and weights between sweeps over the image.
//
// One sweep over a band finishes a pass's column scans, does the next pass's row scans, and starts
// its column scans. The kernel is symmetric, so those may start at either end, and sweeps go down
// and up in turn. A sweep goes right through each tier, a tile at a time, and then back left. In
// between, a short chain carries the bands' A_k and B_k (Eq. 13):
//
//   enter_tile, sweep_left;     chain_bands; [scan_depth;]
//   continue_tile, sweep_left;  chain_bands; [scan_depth;]  ...  leave_tile
//
// Everything is made of vectors of strips (strips.h), in the order in which a sweep reads them:
//   cell   one row at one position: the sums of each channel and of the denominator, then the first
//          pass's weights of the steps from above and from the slice before
//   block  a tier's cells at one position, then its `reach`
//   tier   the weights of the steps from the left, which not every sweep needs; then the blocks
//   band   its tiers, then what passes between tiers and between bands
#pragma once

#include <cstddef>
#include <cstdint>

#include "runtime/strips.h"

namespace scalesieve::runtime {

// The most positions that one call of `chain_bands` takes.
inline constexpr int chain_positions = 16;

// Sizes and offsets are in elements. `Tier` tells what the parts of a band hold.
struct BandLayout {
  BandLayout(const Strips& strips, int sum_planes) : positions(strips.positions) {
    set_block(strips.lanes, sum_planes, strips.grid.depth > 1 ? 3 : 2, strips.grid.tile_height);
    first_block = positions * left_weights;
    tier = first_block + positions * block;
    arriving = strips.grid.band_tiers * tier;
    leaving = arriving + positions * arriving_size();
    lower_links = leaving + positions * leaving_size();
    row_reaches = lower_links + positions * lanes;
    row_sums = row_reaches + std::ptrdiff_t{positions} * rows * lanes;
    margin = row_sums + rows * arriving_size();
    band = margin + rows * planes * lanes;
    slice = strips.bands() * band;
  }

  void set_block(int vector_lanes, int sum_planes, int weight_planes, int tier_height) {
    lanes = vector_lanes;
    planes = sum_planes;
    axes = weight_planes;
    rows = tier_height;
    left_weights = rows * lanes;
    cell = (planes + axes - 1) * lanes;
    block = rows * cell + lanes;
  }

  // Within a cell, for y or z.
  [[nodiscard]] std::ptrdiff_t weight(int axis) const { return (planes + axis - 1) * lanes; }
  // From a tier's first block to a vector of sums or, past the last plane, of an axis's weights.
  [[nodiscard]] std::ptrdiff_t vector_at(int x, int row, int plane) const {
    if (plane == planes) return x * left_weights + row * lanes - first_block;
    return x * block + row * cell + (plane < planes ? plane * lanes : weight(plane - planes));
  }
  [[nodiscard]] std::ptrdiff_t arriving_size() const { return 2 * planes * lanes; }
  [[nodiscard]] std::ptrdiff_t leaving_size() const { return (2 * planes + 1) * lanes; }
  [[nodiscard]] std::ptrdiff_t arriving_at(int x) const { return arriving + x * arriving_size(); }
  [[nodiscard]] std::ptrdiff_t leaving_at(int x) const { return leaving + x * leaving_size(); }

  int positions;
  int lanes = 0;
  int planes = 0;
  int axes = 0;
  int rows = 0;
  std::ptrdiff_t left_weights = 0;  // at one position
  std::ptrdiff_t cell = 0;
  std::ptrdiff_t block = 0;
  std::ptrdiff_t first_block;
  std::ptrdiff_t tier;
  std::ptrdiff_t arriving;
  std::ptrdiff_t leaving;
  std::ptrdiff_t lower_links;  // the weights of the steps into the band below
  std::ptrdiff_t row_reaches;
  std::ptrdiff_t row_sums;
  std::ptrdiff_t margin;
  std::ptrdiff_t band;
  std::ptrdiff_t slice;
};

// Memory to fetch into the cache, at a steady pace, during some other work.
struct Fetch {
  std::uintptr_t first = 0;
  std::ptrdiff_t bytes = 0;
};

// A tier in the direction of a sweep. Its rows are numbered in that direction.
template <class T>
struct Tier {
  // For each plane, to finish the columns: the result in the row before this tier, and what the
  // bands at the sweep's far end add to this band's last row.
  [[nodiscard]] T* arriving(int x) const { return band + layout.arriving_at(x); }
  // For each plane, A_k and B_k so far of the column scan that this sweep starts; then their reach.
  [[nodiscard]] T* leaving(int x) const { return band + layout.leaving_at(x); }
  // From the first row of the band to that of the tier, as the last sweep met them.
  [[nodiscard]] T* reach(int x) const { return blocks + (x + 1) * layout.block - layout.lanes; }
  // For each row, from the strip before.
  [[nodiscard]] T* row_reaches(int x) const {
    return band + layout.row_reaches + std::ptrdiff_t{x} * layout.rows * layout.lanes;
  }
  // For each plane, the strips' A_k and B_k so far. Chaining turns them into what arrives.
  [[nodiscard]] T* row_sums(int row) const {
    return band + layout.row_sums + row * layout.arriving_size();
  }
  // The result at the position before the next tile.
  [[nodiscard]] T* margin(int plane, int row) const {
    return band + layout.margin + (plane * layout.rows + row) * layout.lanes;
  }

  // A tier is fetched in order, ahead of its use: `share` of it while the sweep goes right
  // through it, a tile at a time, and the rest before that, on the way back through the last tier.
  [[nodiscard]] Fetch during(Positions tile, double share) const {
    if (tile.end == layout.positions) return between(next_blocks, 0, tile.count() * share);
    const int next_end = std::min(tile.end + tile.count(), layout.positions);
    return between(blocks, needed_by(tile.end, share), needed_by(next_end, share));
  }
  [[nodiscard]] Fetch on_way_back(Positions last_tile, double share) const {
    const int first_tile = std::min(tile_positions, layout.positions);
    return between(next_blocks, last_tile.count() * share, needed_by(first_tile, share));
  }
  [[nodiscard]] double needed_by(int position, double share) const {
    return layout.positions - (layout.positions - position) * share;
  }
  [[nodiscard]] Fetch between(const T* start, double from, double to) const {
    const std::ptrdiff_t extra = scans_rows ? layout.left_weights : 0;
    const auto bytes = static_cast<double>((layout.block + extra) * sizeof(T));
    return {reinterpret_cast<std::uintptr_t>(start - extra * layout.positions) +
                static_cast<std::ptrdiff_t>(from * bytes),
            static_cast<std::ptrdiff_t>((to - from) * bytes)};
  }

  void set_direction(bool upward) {
    first_cell = blocks + (upward ? (rows - 1) * layout.cell : 0);
    row_step = upward ? -layout.cell : layout.cell;
    first_left_weight = blocks + layout.vector_at(0, upward ? rows - 1 : 0, layout.planes);
    left_weight_step = upward ? -layout.lanes : layout.lanes;
    row_weight = layout.weight(1) + (upward ? layout.cell : 0);
  }

  void move_by_slices(int count) {
    const std::ptrdiff_t offset = count * layout.slice;
    band += offset;
    blocks += offset;
    first_cell += offset;
    first_weight += offset;
    first_left_weight += offset;
  }

  BandLayout layout;
  T* band;
  T* blocks;
  const T* next_blocks;
  int rows;
  int width;
  int tile_positions;
  bool opens_band;
  int pass;  // whose column scans the sweep finishes; -1 for none
  // The weight of the step into row 0, at each position.
  T* first_weight;
  std::ptrdiff_t first_weight_stride;
  T* first_cell = nullptr;
  std::ptrdiff_t row_step = 0;
  // From any later row's cell to the weight of the step into it.
  std::ptrdiff_t row_weight = 0;
  T* first_left_weight = nullptr;
  std::ptrdiff_t left_weight_step = 0;
  // If not, the weights of the steps from the left are not fetched. If so, they are fetched first,
  // so `share` must leave time for them.
  bool scans_rows = true;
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

  void turn_round() { strips.grid.upward ^= 1; }

  [[nodiscard]] T* band(int index) const { return data + index * layout.band; }
  [[nodiscard]] T* blocks(const Visit& visit) const {
    return band(visit.band) + visit.tier * layout.tier + layout.first_block;
  }

  [[nodiscard]] Tier<T> tier(int turn, int pass) const {
    const Visit visit = strips.visit(turn);
    const bool upward = visit.row_step < 0;
    const bool by_link = upward && visit.opens_band;
    T* const own = blocks(visit);
    Tier<T> tier{layout,
                 band(visit.band),
                 own,
                 blocks(strips.visit(turn + 1)),
                 visit.rows,
                 strips.grid.width,
                 strips.grid.tile_width / layout.lanes,
                 visit.opens_band,
                 pass,
                 by_link ? band(visit.band) + layout.lower_links
                         : own + (upward ? layout.tier : 0) + layout.weight(1),
                 by_link ? layout.lanes : layout.block};
    tier.set_direction(upward);
    return tier;
  }

  Strips strips;
  BandLayout layout;
  T* data;
};

}  // namespace scalesieve::runtime
