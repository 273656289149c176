// The joint filter's sweeps over a row block; layout.h tells how they fit together.
#pragma once

#include "runtime/dssum/joint/all_rows-inl.h"
#include "runtime/dssum/joint/carry-inl.h"
#include "runtime/dssum/joint/column_scans-inl.h"
#include "runtime/dssum/joint/enter-inl.h"
#include "runtime/dssum/joint/leftward-inl.h"
#include "runtime/dssum/joint/rightward-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// A volume's columns were finished by `scan_depth`, which had to come after them.
template <class T>
void continue_rightward(const RowBlock<T>& block) {
  in_parts(block, [=](const auto& part) SCALESIEVE_INLINED {
    using P = std::decay_t<decltype(part)>;
    constexpr int prefetched = half_a_position<P>;
    const Positions all{0, part.block.layout.positions};
    in_pieces(part, all, [&](Positions piece, auto in_reach) SCALESIEVE_INLINED {
      if (part.block.layout.axes == 3) {
        rightward<prefetched, in_reach>(part, piece, CellValues<P>());
      } else if constexpr (P::fits_in_registers(8)) {
        all_rows_rightward<prefetched, in_reach>(
            part, piece, stored_left_weights(part, piece.first, part.block.pass + 1),
            FinishedColumns<P>(part));
      } else {
        walk<prefetched / 2>(part, piece, FinishedColumns<P>(part), ToCells<P>());
        rightward<(prefetched + 1) / 2, in_reach>(part, piece, CellValues<P>());
      }
    });
  });
}

// The way back across a row block. It starts with the columns that are still in the nearest cache.
template <class T>
void sweep_left(const RowBlock<T>& block) {
  announce_next_block(block, true);
  carry_between_segments(block);
  in_parts(block, [=](const auto& part) SCALESIEVE_INLINED { leftward(part); });
}

// The results in the row before a tile and at the position before it. They come from the carry and
// from the last tile, because the cells there may already hold the next filter's sums.
template <class T>
HWY_INLINE void fill_margin(const RowBlock<T>& block, Positions tile, const Planes<T> sums) {
  constexpr int n = lanes<T>;
  in_groups(block.layout.planes, [&](int first, auto size) SCALESIEVE_INLINED {
    const std::ptrdiff_t step = block.layout.arriving_size();
    const T* from = block.arriving(tile.first) + 2 * first * n;
    T* above = sums.data + first * sums.plane_stride - sums.row_stride;
    for (int x = tile.first; x < tile.end; ++x, from += step, above += n) {
      SCALESIEVE_UNROLLED
      for (int p = 0; p < decltype(size)::value; ++p)
        store(load(from + 2 * p * n), above + p * sums.plane_stride);
    }
  });
  for (int p = 0; p < block.layout.planes; ++p) {
    T* const plane = sums.data + p * sums.plane_stride;
    if (tile.first == 0) {
      using P = Part<T, 1, false>;
      const P part{block, p};
      const int last = block.layout.positions - 1;
      walk<0>(part, {last, last + 1}, FinishedColumns<P, false>(part),
              ToTile<P>{part, sums, last + 1});
    }
    for (int row = 0; row < block.rows; ++row) {
      T* before = plane + row * sums.row_stride - n;
      store(tile.first == 0 ? rotated<T>(load(before), 1) : load(block.margin(p, row)), before);
    }
  }
}

template <class T>
HWY_INLINE void save_margin(const RowBlock<T>& block, Positions tile, const Planes<T> sums) {
  for (int p = 0; p < block.layout.planes; ++p) {
    const T* last = sums.data + p * sums.plane_stride + (tile.count() - 1) * lanes<T>;
    for (int row = 0; row < block.rows; ++row)
      store(load(last + row * sums.row_stride), block.margin(p, row));
  }
}

// A margin is for images alone, not for volumes.
template <class T>
void leave_tile(const RowBlock<T>& block, Positions tile, const Planes<T>& sums, bool with_margin,
                bool prefetching) {
  if (with_margin) fill_margin(block, tile, sums);
  in_parts(block, [=](const auto& part) SCALESIEVE_INLINED {
    using P = std::decay_t<decltype(part)>;
    ToTile<P> result{part, sums, tile.first};
    if (part.block.layout.axes == 2 && !prefetching) {
      walk<0>(part, tile, FinishedColumns<P>(part), result);
    } else if (part.block.layout.axes == 2) {
      walk<vectors_a_position<P>>(part, tile, FinishedColumns<P>(part), result);
    } else {
      walk<vectors_a_position<P>>(part, tile, StoredSums<P>(), result);
    }
  });
  if (with_margin) save_margin(block, tile, sums);
}

// Between a tile of sums and the cells, which keep them while later runs scan only the channels.
template <class T>
void move_denominators(const RowBlock<T>& block, Positions tile, const Planes<T>& sums,
                       bool to_tile) {
  const int plane = block.layout.planes - 1;
  const std::ptrdiff_t column = block.layout.column;
  for (int row = 0; row < block.rows; ++row) {
    T* cell = block.first_cell + tile.first * column + row * block.row_step + plane * lanes<T>;
    T* const first = sums.data + plane * sums.plane_stride + row * sums.row_stride;
    for (T* at = first; at < first + tile.count() * lanes<T>; at += lanes<T>, cell += column)
      to_tile ? store(load(cell), at) : store(load(at), cell);
  }
}

// Finishes the columns of a row block in every slice, and scans along z while they are in cache.
template <class T>
void scan_depth(const RowBlock<T>& front, int depth, Positions range) {
  in_parts(front, [=](auto part) SCALESIEVE_INLINED {
    using P = decltype(part);
    const BandLayout& layout = part.block.layout;
    if (layout.axes == 2) return;  // spares the code for images
    // Each direction prefetches two slices ahead.
    const auto announce_slices = [&](std::ptrdiff_t direction) {
      const std::ptrdiff_t bytes = sizeof(T);
      const std::ptrdiff_t slice = direction * layout.slice * bytes;
      const T* const here = part.block.columns + range.first * layout.column;
      prefetcher().announce(
          sums_key, {reinterpret_cast<std::uintptr_t>(here) + (direction > 0 ? 2 : 3) * slice,
                     range.count() * layout.column * bytes, depth, slice});
    };
    announce_slices(1);
    for (int z = 0; z < depth; ++z) {
      if (z > 0) part.block.move_by_slices(1);
      walk<vectors_a_position<P>>(part, range, FinishedColumns<P>(part),
                                  AlongDepth<P, false>(part, z > 0));
    }
    announce_slices(-1);
    for (int z = depth - 2; z >= 0; --z) {
      part.block.move_by_slices(-1);
      walk<vectors_a_position<P>>(part, range, StoredSums<P>(), AlongDepth<P, true>(part, true));
    }
  });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
