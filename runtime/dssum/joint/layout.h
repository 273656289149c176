// How the joint filter keeps its sums and weights between sweeps over the image.
//
// One sweep over a band finishes a pass's column scans, does the next pass's row scans, and starts
// its column scans. It goes right through each row block, and then back left. Between sweeps, the
// bands' A_k and B_k (Eq. 13) are carried across their poles:
//
//   enter_tile, sweep_left;          carry_between_bands; [scan_depth;]
//   continue_rightward, sweep_left;  carry_between_bands; [scan_depth;]  ...  leave_tile
//
// Everything is made of vectors of lane segments (segments.h), in the order in which it is read:
//   cell    one row at one position: the sums of each channel and of the denominator
//   column  a row block at one position: the first pass's weights of the steps from above, and from
//           the slice before; the cells; the `decay`. Weights lie together, so that their cache
//           lines are not written back
//   block   the weights of the steps from the left, which not every sweep needs; then the columns
//   band    its row blocks, then what passes between row blocks and between bands
#pragma once

#include <cstddef>
#include <cstring>
#include <type_traits>

#include "runtime/dssum/joint/segments.h"
#include "runtime/platform/prefetcher.h"

namespace scalesieve::runtime {

// The most positions that one call of `carry_between_bands` takes.
inline constexpr int carry_positions = 16;

// Sizes and offsets are in elements. `RowBlock` tells what the parts of a band hold.
struct BandLayout {
  BandLayout(const Segments& segments, int sum_planes) : positions(segments.positions) {
    set_column(segments.lanes, sum_planes, segments.grid.depth > 1 ? 3 : 2,
               segments.grid.tile_height);
    first_column = positions * left_weights;
    block = first_column + positions * column;
    arriving = segments.grid.band_blocks * block;
    leaving = arriving + positions * arriving_size();
    lower_links = leaving + positions * leaving_size();
    row_decays = lower_links + positions * lanes;
    row_sums = row_decays + positions * left_weights;
    margin = row_sums + rows * arriving_size();
    reach = margin + rows * planes * lanes;
    band = reach + lanes;
    slice = segments.bands() * band;
  }

  void set_column(int vector_lanes, int sum_planes, int weight_planes, int block_height) {
    lanes = vector_lanes;
    planes = sum_planes;
    axes = weight_planes;
    rows = block_height;
    left_weights = rows * lanes;
    cell = planes * lanes;
    column = (axes - 1) * left_weights + rows * cell + lanes;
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
  std::ptrdiff_t column = 0;
  std::ptrdiff_t first_column;
  std::ptrdiff_t block;
  std::ptrdiff_t arriving;
  std::ptrdiff_t leaving;
  std::ptrdiff_t lower_links;  // the weights of the steps into the band below
  std::ptrdiff_t row_decays;
  std::ptrdiff_t row_sums;
  std::ptrdiff_t margin;
  std::ptrdiff_t reach;
  std::ptrdiff_t band;
  std::ptrdiff_t slice;
};

// A row block in the direction of a sweep. Its rows are numbered in that direction.
template <class T>
struct RowBlock {
  // For each plane, to finish the columns: the result in the row before this row block, and what
  // the bands at the sweep's far end add to this band's last row.
  [[nodiscard]] T* arriving(int x) const { return band + layout.arriving_at(x); }
  // For each plane, A_k and B_k so far of the column scan that this sweep starts; then their decay.
  [[nodiscard]] T* leaving(int x) const { return band + layout.leaving_at(x); }
  // For each row, from the segment before. They are kept up to `reach`.
  [[nodiscard]] T* row_decays(int x) const {
    return band + layout.row_decays + x * layout.left_weights;
  }
  // For each plane, the segments' A_k and B_k so far. Carrying turns them into what arrives.
  [[nodiscard]] T* row_sums(int row) const {
    return band + layout.row_sums + row * layout.arriving_size();
  }
  // From this position on every row's decay has underflowed to zero, so the other segments add
  // nothing from the left, and get nothing.
  [[nodiscard]] int reach() const {
    int position = 0;
    std::memcpy(&position, band + layout.reach, sizeof position);
    return position;
  }
  void set_reach(int position) const {
    std::memcpy(band + layout.reach, &position, sizeof position);
  }
  // The result at the position before the next tile.
  [[nodiscard]] T* margin(int plane, int row) const {
    return band + layout.margin + (plane * layout.rows + row) * layout.lanes;
  }

  void set_direction(bool upward) {
    const int first_row = upward ? rows - 1 : 0;
    const std::ptrdiff_t in_column =
        (layout.axes - 1) * layout.left_weights + first_row * layout.cell;
    first_cell = columns + in_column;
    row_step = upward ? -layout.cell : layout.cell;
    weight_step = upward ? -layout.lanes : layout.lanes;
    first_left_weight = columns + first_row * layout.lanes - layout.first_column;
    row_weight = (upward ? rows : 0) * layout.lanes - in_column;
    depth_weight = layout.left_weights + first_row * layout.lanes - in_column;
    decay = layout.column - layout.lanes - in_column;
  }

  void move_by_slices(int count) {
    const std::ptrdiff_t offset = count * layout.slice;
    band += offset;
    columns += offset;
    first_cell += offset;
    first_weight += offset;
    first_left_weight += offset;
  }

  BandLayout layout;
  T* band;
  T* columns;
  const T* next_columns;
  int scanned_planes;
  int rows;
  int width;
  bool opens_band;
  int pass;  // whose column scans the sweep finishes; -1 for none
  // The weight of the step into row 0, at each position.
  T* first_weight;
  std::ptrdiff_t first_weight_stride;
  T* first_cell = nullptr;
  std::ptrdiff_t row_step = 0;
  T* first_left_weight = nullptr;
  std::ptrdiff_t weight_step = 0;  // from row to row
  // From a column's first cell. Row 0 has `first_weight` in place of `row_weight`.
  std::ptrdiff_t row_weight = 0;
  std::ptrdiff_t depth_weight = 0;
  std::ptrdiff_t decay = 0;
};

// What the sums are announced under.
inline constexpr const void* sums_key = &carry_positions;

template <class T>
void announce_next_block(const RowBlock<T>& block, bool with_left_weights) {
  const BandLayout& layout = block.layout;
  const std::ptrdiff_t before = with_left_weights ? layout.first_column : 0;
  prefetcher().announce(sums_key, block.next_columns, -before,
                        before + layout.positions * layout.column);
}

// The bands of a slice, and those of later slices behind them.
template <class T>
struct Bands {
  Bands(const Grid& grid, int lanes, int planes, T* memory)
      : segments(grid, lanes), layout(segments, planes), data(memory), scanned_planes(planes) {}

  [[nodiscard]] Bands slice(int z) const {
    Bands later = *this;
    later.data += z * layout.slice;
    return later;
  }

  // Whether a run with the last one's weights takes its denominators too, from their cells. Planes
  // are scanned in groups of 4, 2 and 1, so three pay only where they have loops of their own.
  [[nodiscard]] bool keeps_denominators() const {
    const bool is_usual = layout.planes == 4 && layout.axes == 2 && layout.lanes > 2;
    return std::is_same_v<T, float> && (layout.planes % 4 != 0 || is_usual);
  }

  void count_pass() { ++segments.grid.passes_done; }

  [[nodiscard]] T* band(int index) const { return data + index * layout.band; }
  [[nodiscard]] T* columns(const Visit& visit) const {
    return band(visit.band) + visit.block * layout.block + layout.first_column;
  }

  [[nodiscard]] RowBlock<T> block(int turn, int pass) const {
    const Visit visit = segments.visit(turn);
    const bool upward = visit.row_step < 0;
    const bool by_link = upward && visit.opens_band;
    T* const own = columns(visit);
    RowBlock<T> block{
        layout,
        band(visit.band),
        own,
        columns(segments.visit(turn + 1)),
        scanned_planes,
        visit.rows,
        segments.grid.width,
        visit.opens_band,
        pass,
        by_link ? band(visit.band) + layout.lower_links : own + (upward ? layout.block : 0),
        by_link ? layout.lanes : layout.column};
    block.set_direction(upward);
    return block;
  }

  Segments segments;
  BandLayout layout;
  T* data;
  int scanned_planes;  // all, or all but the denominator
};

}  // namespace scalesieve::runtime
