// The joint filter's backward scan along rows, which also starts the columns. A band is scanned as
// if nothing lay before it, like a lane segment.
#pragma once

#include "runtime/dssum/dssum-inl.h"
#include "runtime/dssum/joint/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// The backward sums of every row, as if nothing lay before its segments. Where the registers cannot
// hold them, they stay in memory: the compiler would spill other sums, and far more often.
template <class P>
class SumsOnTheRight {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  // Their memory is the row block's `row_sums`, beside what arrives from the left.
  HWY_INLINE explicit SumsOnTheRight(const P& part)
      : memory_(opaque(part.block.row_sums(0) + 2 * part.first * n)),
        row_size_(part.block.layout.arriving_size()) {
    part.each_row([&](int row) SCALESIEVE_INLINED {
      // What arrives from the right joins the last sums, and no step is left to take from there.
      T* const last = part.sums(part.cells(part.block.layout.positions - 1), row);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        store(load(last + p * n) + load(place(row, p) + n), last + p * n);
        store(splat<T>(0), place(row, p) + n);
        if constexpr (in_registers) registers_[row][p] = splat<T>(0);
      }
    });
  }

  // Goes one position further left.
  HWY_INLINE Vector<T> step(int row, int p, const DSInit<Vector<T>>& step, Vector<T> forward) {
    T* const at = place(row, p);
    const Vector<T> own =
        DSSum::backward(step, forward, in_registers ? registers_[row][p] : load(at + n));
    if constexpr (in_registers) {
      registers_[row][p] = own;
    } else {
      store(own, at + n);
    }
    return own;
  }

  [[nodiscard]] HWY_INLINE Vector<T> from_the_left(int row, int p) const {
    return load(place(row, p));
  }

 private:
  static constexpr bool in_registers = P::fits_in_registers(2 * P::planes + 8);

  [[nodiscard]] HWY_INLINE T* place(int row, int p) const {
    return memory_ + row * row_size_ + 2 * p * n;
  }

  T* memory_;
  std::ptrdiff_t row_size_;
  Vector<T> registers_[block_rows][P::planes];
};

// The weights of a position's steps to the right. A `Pass` that the compiler knows lets each be
// squared as it is used, so that they take no registers from the sums.
template <class P, class Pass>
class StepsAcross {
 public:
  using T = typename P::T;

  HWY_INLINE StepsAcross(const P& part, const T* first, Pass pass)
      : first_(first), step_(part.block.weight_step) {
    if constexpr (is_known) return;
    part.each_row([&](int row) SCALESIEVE_INLINED { all_[row] = load(first + row * step_); });
    part.square_for_pass(pass, all_);
  }

  HWY_INLINE Vector<T> operator[](int row) const {
    if constexpr (is_known) return weight_in_pass<T>(load(first_ + row * step_), Pass());
    return all_[row];
  }

 private:
  static constexpr bool is_known = !std::is_same_v<Pass, int>;

  const T* first_;
  std::ptrdiff_t step_;
  Vector<T> all_[block_rows];
};

template <bool in_reach, class P, class Pass>
HWY_INLINE void scan_leftward(const P& part, Positions range, Pass pass, SumsOnTheRight<P>& rows) {
  using T = typename P::T;
  constexpr int n = lanes<T>;
  const RowBlock<T>& block = part.block;
  const BandLayout& layout = block.layout;
  PrefetchCursor ahead;
  const T* to_the_right =
      range.end < layout.positions ? part.weight(nullptr, range.end, 0, 0) : zero_column<T>;
  for (int x = range.end - 1; x >= range.first; --x) {
    const Prefetch<T, half_a_position<P>, block_rows * P::planes> next(ahead);
    T* const cells = part.cells(x);
    T* const leaving = opaque(block.leaving(x));
    T* const last_decay = leaving + 2 * layout.planes * n;
    const StepsAcross<P, Pass> across(part, to_the_right, pass);
    to_the_right = opaque(part.weight(cells, x, 0, 0));
    const T* const row_decays = in_reach ? opaque(block.row_decays(x)) : nullptr;
    Vector<T> along[block_rows];
    part.load_weights(cells, x, 1, pass, along);
    Pairs<P> column;  // A_k and B_k so far
    Vector<T> decay = splat<T>(1);
    if (HWY_UNLIKELY(block.opens_band)) {
      column.clear();
    } else {
      column.load_from(leaving + 2 * part.first * n);
      // The first part has moved `last_decay` on.
      decay = part.first > 0 ? load(part.decay(cells)) : along[0] * load(last_decay);
    }
    store(decay, part.decay(cells));

    part.each_row([&](int row) SCALESIEVE_INLINED {
      T* const sums = part.sums(cells, row);
      const auto step = DSInit<Vector<T>>::of(across[row]);
      const Vector<T> row_decay = in_reach ? load(row_decays + row * n) : splat<T>(0);
      if (row > 0) decay *= along[row];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        next.fetch(row * P::planes + p);
        Vector<T> value = rows.step(row, p, step, load(sums + p * n));
        if constexpr (in_reach) value = DSSum::carry(row_decay, rows.from_the_left(row, p), value);
        column.second[p] = DSSum::carry(decay, value, column.second[p]);
        store(column.first[p] = DSSum::forward(along[row], column.first[p], value), sums + p * n);
      }
    });
    column.store_to(leaving + 2 * part.first * n);
    store(decay, last_decay);
  }
}

// Calls `scan(pass)`. Where registers are few, the usual passes are constants for the compiler.
template <class P, int first, int last, class Scan>
HWY_INLINE void with_known_pass(int pass, Scan scan) {
  if constexpr (P::is_specialised && !P::fits_in_registers(8) && first <= last) {
    if (pass == first) return scan(std::integral_constant<int, first>());
    with_known_pass<P, first + 1, last>(pass, scan);
  } else {
    scan(pass);
  }
}

// Backward along the segments, once their pole sums are carried, and forward along the columns.
template <class P>
HWY_INLINE void leftward(const P& part) {
  const int reach = part.block.reach();
  SumsOnTheRight<P> rows(part);
  with_known_pass<P, 0, 2>(part.block.pass + 1, [&](auto pass) SCALESIEVE_INLINED {
    if constexpr (P::is_specialised)
      scan_leftward<false>(part, {reach, part.block.layout.positions}, pass, rows);
    scan_leftward<true>(part, {0, reach}, pass, rows);
  });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
