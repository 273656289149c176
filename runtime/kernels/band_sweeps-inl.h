// The joint filter's sweeps over a tier; band_layout.h tells how they fit together.
#pragma once

#include "runtime/kernels/band_chain-inl.h"
#include "runtime/kernels/band_scans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// A volume's columns were finished by `scan_depth`, which had to come after them.
template <int fetched, class P, class Sink>
HWY_INLINE void finish_columns(const P& part, Positions tile, Sink&& sink, Fetch fetch) {
  if (part.tier.layout.axes == 2) {
    walk<fetched>(part, tile, FinishedColumns<P>(part), sink, fetch);
  } else {
    walk<fetched>(part, tile, StoredSums<P>(), sink, fetch);
  }
}

// Nothing steps into a row, nor out of it into the padding of the last strips.
template <class T>
HWY_INLINE void cut_rows(const Tier<T>& tier, Positions tile, const Planes<T>& weights) {
  for (const int x : {0, tier.width}) {
    const int position = x % tier.layout.positions;
    const int strip = x / tier.layout.positions;
    if (strip == lanes<T> || position < tile.first || position >= tile.end) continue;
    for (int row = 0; row < tier.rows; ++row) {
      weights.data[row * weights.row_stride + (position - tile.first) * lanes<T> + strip] = 0;
    }
  }
}

// A tier's tiles come from left to right. Without `weights` it keeps those that it has.
template <class T>
void enter_tile(const Tier<T>& tier, Positions tile, const Planes<const T>& values,
                const Planes<T>& weights, Fetch fetch) {
  if (weights.data != nullptr) cut_rows(tier, tile, weights);
  in_parts(tier, [=](const auto& part) SCALESIEVE_INLINED {
    using P = std::decay_t<decltype(part)>;
    Rightward<P> rows(part, tile.first);
    walk<P::planes / 2>(part, tile, FromTile<P>{part, values, weights, tile.first}, rows, fetch);
    rows.finish();
  });
}

template <class T>
void continue_tile(const Tier<T>& tier, Positions tile, Fetch fetch) {
  in_parts(tier, [=](const auto& part) SCALESIEVE_INLINED {
    using P = std::decay_t<decltype(part)>;
    Rightward<P> rows(part, tile.first);
    finish_columns<(P::planes + 3) / 2>(part, tile, rows, fetch);
    rows.finish();
  });
}

// The way back across a tier. It starts with the blocks that are still in the nearest cache.
template <class T>
void sweep_left(const Tier<T>& tier, Fetch fetch) {
  chain_strips(tier);
  in_parts(tier, [=](const auto& part) SCALESIEVE_INLINED { leftward(part, fetch); });
}

// The results in the row before a tile and at the position before it. They come from the chain and
// from the last tile, because the cells there may already hold the next filter's sums.
template <class T>
HWY_INLINE void fill_margin(const Tier<T>& tier, Positions tile, const Planes<T> sums) {
  constexpr int n = lanes<T>;
  for (int p = 0; p < tier.layout.planes; ++p) {
    T* const plane = sums.data + p * sums.plane_stride;
    const T* from = tier.arriving(tile.first) + 2 * p * n;
    const std::ptrdiff_t step = tier.layout.arriving_size();
    for (int i = 0; i < tile.count(); ++i)
      store(load(from + i * step), plane - sums.row_stride + i * n);
    if (tile.first == 0) {
      using P = Part<T, 1, false>;
      const P part{tier, p};
      const int last = tier.layout.positions - 1;
      walk<0>(part, {last, last + 1}, FinishedColumns<P, false>(part),
              ToTile<P>{part, sums, last + 1}, {});
    }
    for (int row = 0; row < tier.rows; ++row) {
      T* before = plane + row * sums.row_stride - n;
      store(tile.first == 0 ? rotated<T>(load(before), 1) : load(tier.margin(p, row)), before);
    }
  }
}

template <class T>
HWY_INLINE void save_margin(const Tier<T>& tier, Positions tile, const Planes<T> sums) {
  for (int p = 0; p < tier.layout.planes; ++p) {
    const T* last = sums.data + p * sums.plane_stride + (tile.count() - 1) * lanes<T>;
    for (int row = 0; row < tier.rows; ++row)
      store(load(last + row * sums.row_stride), tier.margin(p, row));
  }
}

// A margin is for images alone, not for volumes.
template <class T>
void leave_tile(const Tier<T>& tier, Positions tile, const Planes<T>& sums, bool with_margin,
                Fetch fetch) {
  if (with_margin) fill_margin(tier, tile, sums);
  in_parts(tier, [=](const auto& part) SCALESIEVE_INLINED {
    using P = std::decay_t<decltype(part)>;
    finish_columns<P::planes + 1>(part, tile, ToTile<P>{part, sums, tile.first}, fetch);
  });
  if (with_margin) save_margin(tier, tile, sums);
}

// Finishes the columns of a tier in every slice, and scans along z while they are in cache.
template <class T>
void scan_depth(const Tier<T>& front, int depth, Positions range) {
  const auto slice_bytes = front.layout.slice * sizeof(T);
  in_parts(front, [=](auto part) SCALESIEVE_INLINED {
    using P = decltype(part);
    if (part.tier.layout.axes == 2) return;  // spares the code for images
    part.tier.scans_rows = false;
    for (int z = 0; z < depth; ++z) {
      if (z > 0) part.tier.move_by_slices(1);
      Fetch next = part.tier.between(part.tier.blocks, range.first, range.end);
      next.first += slice_bytes;
      walk<P::planes + 2>(part, range, FinishedColumns<P>(part), AlongDepth<P, false>(part, z > 0),
                          next);
    }
    for (int z = depth - 2; z >= 0; --z) {
      part.tier.move_by_slices(-1);
      Fetch next = part.tier.between(part.tier.blocks, range.first, range.end);
      next.first -= slice_bytes;
      walk<P::planes + 2>(part, range, StoredSums<P>(), AlongDepth<P, true>(part, true), next);
    }
  });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
