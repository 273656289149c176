// How a tile's values and weights enter the joint filter's sums, and start its first row scans.
#pragma once

#include "runtime/dssum/joint/all_rows-inl.h"
#include "runtime/dssum/joint/rightward-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Nothing steps into a row, nor out of it into the padding of the last segments.
template <class T>
HWY_INLINE void cut_rows(const RowBlock<T>& block, Positions tile, const Planes<T>& weights) {
  for (const int x : {0, block.width}) {
    const int position = x % block.layout.positions;
    const int segment = x / block.layout.positions;
    if (segment == lanes<T> || position < tile.first || position >= tile.end) continue;
    for (int row = 0; row < block.rows; ++row) {
      weights.data[row * weights.row_stride + (position - tile.first) * lanes<T> + segment] = 0;
    }
  }
}

// From a tile whose `data` is at the position `origin`.
template <class P, class T = typename P::T>
HWY_INLINE void store_weights(const P& part, int x, const Planes<T>& weights, int origin) {
  T* const cells = part.cells(x);
  const T* from = weights.data + (x - origin) * lanes<T>;
  part.each_row([&](int row) SCALESIEVE_INLINED {
    from = opaque(from);
    SCALESIEVE_UNROLLED
    for (int axis = 0; axis < 3; ++axis) {
      if (axis < part.block.layout.axes)
        store(load(from + axis * weights.plane_stride), part.weight(cells, x, row, axis));
    }
    from += weights.row_stride;
  });
}

// A source: a tile's values. It stores that tile's weights, if it has any.
template <class P, bool over_ones>
struct FromTile {
  using T = typename P::T;

  const P& part;
  Planes<const T> tile;
  Planes<T> weights;
  int origin;
  const T* at = nullptr;

  HWY_INLINE void open(T* /*cells*/, int x) {
    if (weights.data != nullptr) store_weights(part, x, weights, origin);
    at = tile.data + (x - origin) * lanes<T>;
  }
  HWY_INLINE void get(int /*row*/, const T* /*sums*/, Vector<T>* values) {
    at = opaque(at);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p)
      values[p] = over_ones && p + 1 == P::planes ? splat<T>(1) : load(at + p * tile.plane_stride);
    at += tile.row_stride;
  }
  HWY_INLINE void close() {}
};

template <bool over_ones, class P, class T = typename P::T>
HWY_INLINE void enter_part(const P& part, Positions tile, const Planes<const T> values,
                           const Planes<T> weights) {
  constexpr int prefetched = half_a_position<P>;
  in_pieces(part, tile, [&](Positions piece, auto in_reach) SCALESIEVE_INLINED {
    if constexpr (P::fits_in_registers(8)) {
      // Loading what has only just been stored would wait for the block's memory.
      const LeftWeights<T> left =
          weights.data == nullptr
              ? stored_left_weights(part, piece.first, 0)
              : LeftWeights<T>{weights.data + (piece.first - tile.first) * lanes<T>,
                               weights.row_stride, lanes<T>, 0};
      all_rows_rightward<prefetched, in_reach>(
          part, piece, left, FromTile<P, over_ones>{part, values, weights, tile.first});
    } else {
      for (int x = piece.first; weights.data != nullptr && x < piece.end; ++x)
        store_weights(part, x, weights, tile.first);
      rightward<prefetched, in_reach>(part, piece, TileValues<P, over_ones>{values, tile.first});
    }
  });
}

// A row block's tiles come from left to right. Without `weights` it keeps those that it has.
template <class T>
void enter_tile(const RowBlock<T>& block, Positions tile, const Planes<const T>& values,
                bool weighted, const Planes<T>& weights) {
  if (weights.data != nullptr) cut_rows(block, tile, weights);
  in_parts(block, [=](const auto& part) SCALESIEVE_INLINED {
    Planes<const T> own = values;
    own.data += part.first * values.plane_stride;
    const Planes<T> new_weights = part.first == 0 ? weights : Planes<T>{};
    if (weighted || part.first + part.planes < part.block.layout.planes) {
      enter_part<false>(part, tile, own, new_weights);
    } else {
      enter_part<true>(part, tile, own, new_weights);
    }
  });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
