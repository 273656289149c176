// The joint filter's forward scan along rows. A lane segment is scanned as if nothing lay before
// it. What does is added on the way back, times the product of the weights since: the decay.
#pragma once

#include "runtime/dssum/dssum-inl.h"
#include "runtime/dssum/joint/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// What `rightward` scans: the cells as they are.
template <class P>
struct CellValues {
  using T = typename P::T;

  static HWY_INLINE int pass_of(const RowBlock<T>& block) { return block.pass + 1; }
  HWY_INLINE void start(int /*x*/, int /*row*/) {}
  HWY_INLINE void advance(int /*positions*/) {}
  HWY_INLINE Vector<T> get(const T* sums, int /*position*/, int /*row*/, int p) const {
    return load(sums + p * lanes<T>);
  }
};

// Or a tile, whose `data` is at the position `origin`. With `over_ones`, the part's last plane is a
// denominator that the tile lacks.
template <class P, bool over_ones>
struct TileValues {
  using T = typename P::T;

  Planes<const T> tile;
  int origin;
  const T* planes[P::planes] = {};

  static HWY_INLINE int pass_of(const RowBlock<T>& /*block*/) { return 0; }
  HWY_INLINE void start(int x, int row) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      if (over_ones && p + 1 == P::planes) break;
      planes[p] =
          tile.data + p * tile.plane_stride + row * tile.row_stride + (x - origin) * lanes<T>;
    }
  }
  HWY_INLINE void advance(int positions) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes - (over_ones ? 1 : 0); ++p) planes[p] += positions * lanes<T>;
  }
  HWY_INLINE Vector<T> get(const T* /*sums*/, int position, int row, int p) const {
    if (over_ones && p + 1 == P::planes) return splat<T>(1);
    return load(planes[p] + row * tile.row_stride + position * lanes<T>);
  }
};

// Forward along some rows' lane segments, with their A_k in registers. Only positions `in_reach`
// add to B_k.
template <class P, int rows, bool in_reach>
class RowsRightward {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  HWY_INLINE RowsRightward(const P& part, int row, int x)
      : block_(part.block),
        pole_sums_(block_.row_sums(row) + 2 * part.first * n),
        sums_(part.sums(part.cells(x), row)),
        weights_(part.weight(nullptr, x, row, 0)),
        stored_decays_(block_.row_decays(x) + row * n) {
    unrolled<rows>([&](int r) SCALESIEVE_INLINED {
      if (in_reach && x == 0) {
        so_far_[r].clear();
        decays_[r] = splat<T>(1);
      } else {
        so_far_[r].load_from(pole_sums_ + r * block_.layout.arriving_size());
        if (in_reach) decays_[r] = load(stored_decays_ - block_.layout.left_weights + r * n);
      }
    });
  }

  template <int positions, class Values, class Next>
  HWY_INLINE void advance(Values& values, const Next& next) {
    const BandLayout& layout = block_.layout;
    constexpr int cells = positions * rows;
    Vector<T> w[cells];
    unrolled<cells>([&](int i) SCALESIEVE_INLINED {
      w[i] = load(weights_ + i / rows * layout.left_weights + i % rows * block_.weight_step);
    });
    advance_to_pass(Values::pass_of(block_), [&]() SCALESIEVE_INLINED {
      unrolled<cells>([&](int i) SCALESIEVE_INLINED { w[i] *= w[i]; });
    });
    unrolled<cells>([&](int i) SCALESIEVE_INLINED {
      const int r = i % rows;
      const std::ptrdiff_t place = i / rows * layout.left_weights + r * n;
      next.fetch(i);
      if constexpr (in_reach) store(decays_[r] *= w[i], stored_decays_ + place);
      T* const sums = sums_ + i / rows * layout.column + r * block_.row_step;
      Pairs<P>& own = so_far_[r];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        const Vector<T> value = values.get(sums, i / rows, r, p);
        if constexpr (in_reach) own.second[p] = DSSum::carry(decays_[r], value, own.second[p]);
        store(own.first[p] = DSSum::forward(w[i], own.first[p], value), sums + p * n);
      }
    });
    values.advance(positions);
    sums_ = opaque(sums_ + positions * layout.column);
    weights_ = opaque(weights_ + positions * layout.left_weights);
    if constexpr (in_reach)
      stored_decays_ = opaque(stored_decays_ + positions * layout.left_weights);
  }

  HWY_INLINE void leave_pole_sums() const {
    unrolled<rows>([&](int r) SCALESIEVE_INLINED {
      T* const to = pole_sums_ + r * block_.layout.arriving_size();
      if constexpr (in_reach) return so_far_[r].store_to(to);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) store(so_far_[r].first[p], to + 2 * p * n);
    });
  }

 private:
  const RowBlock<T>& block_;
  T* pole_sums_;
  T* sums_;
  const T* weights_;
  T* stored_decays_;
  Pairs<P> so_far_[rows];
  Vector<T> decays_[rows];
};

// It prefetches so many vectors a position.
template <int prefetched, bool in_reach, class P, class Values>
HWY_INLINE void rightward(const P& part, Positions range, Values values) {
  using T = typename P::T;
  // As many rows at a time as leave half the registers free.
  constexpr int sums = (in_reach ? 2 : 1) * P::planes;
  constexpr int rows = P::has_all_rows ? std::min(vector_registers / 2 / sums, block_rows) : 1;
  constexpr int positions = P::has_all_rows ? block_rows / rows : 1;
  PrefetchCursor ahead;
  for (int row = 0; row < part.rows(); row += rows) {
    RowsRightward<P, rows, in_reach> scan(part, row, range.first);
    values.start(range.first, row);
    int left = range.count();
    for (; left >= positions; left -= positions) {
      constexpr int cells = positions * rows;
      scan.template advance<positions>(values,
                                       Prefetch<T, prefetched * cells / block_rows, cells>(ahead));
    }
    for (; positions > 1 && left > 0; --left)
      scan.template advance<1>(values, Prefetch<T, 0>(ahead));
    scan.leave_pole_sums();
  }
}

// Calls `scan(piece, in_reach)` for the forward scan along rows, and finds the block's `reach`.
// Pieces stay in the nearest cache from one loop over them to the next.
template <class P, class Scan>
HWY_INLINE void in_pieces(const P& part, Positions range, Scan scan) {
  using T = typename P::T;
  constexpr int length = 32;
  const RowBlock<T>& block = part.block;
  if (range.first == 0 && part.first == 0) block.set_reach(block.layout.positions);
  for (Positions piece{0, range.first}; piece.end < range.end;) {
    piece = {piece.end, std::min(piece.end + length, range.end)};
    if constexpr (P::is_specialised) {
      if (piece.first >= block.reach()) {
        if constexpr (P::fits_in_registers(8)) piece.end = range.end;  // it has only one loop
        scan(piece, std::false_type());
        continue;
      }
    }
    scan(piece, std::true_type());
    if constexpr (!P::is_specialised) continue;
    Vector<T> decays = splat<T>(0);
    part.each_row([&](int row) SCALESIEVE_INLINED {
      decays += load(block.row_decays(piece.end - 1) + row * lanes<T>);
    });
    if (hn::AllTrue(Tag<T>(), decays == splat<T>(0))) block.set_reach(piece.end);
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
