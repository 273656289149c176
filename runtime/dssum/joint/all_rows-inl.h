// The forward scan along rows, for parts whose sums all fit in the registers. It takes a row
// block's rows together, so it goes through memory once, and can follow the column scan in one
// loop.
#pragma once

#include "runtime/dssum/dssum-inl.h"
#include "runtime/dssum/joint/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// The weights of the steps from the left, from row 0 at some position on, and the pass to take them
// to.
template <class T>
struct LeftWeights {
  const T* at;
  std::ptrdiff_t row_step;
  std::ptrdiff_t position_step;
  int pass;
};

template <class P, class T = typename P::T>
HWY_INLINE LeftWeights<T> stored_left_weights(const P& part, int x, int pass) {
  return {part.weight(nullptr, x, 0, 0), part.block.weight_step, part.block.layout.left_weights,
          pass};
}

// A sink. The sums at the position before are read from its cells. Only positions `in_reach` add to
// B_k.
template <class P, bool in_reach>
class AllRowsRightward {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  HWY_INLINE AllRowsRightward(const P& part, int x, const LeftWeights<T>& left)
      : part_(part), left_(left), cells_(x > 0 ? part.cells(x - 1) : zero_column<T>) {
    if constexpr (!in_reach) return;
    part.each_row([&](int row) SCALESIEVE_INLINED {
      decays_[row] = x > 0 ? load(part.block.row_decays(x - 1) + row * n) : splat<T>(1);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p)
        at_start_[row][p] = x > 0 ? load(pole_sums(row, p) + n) : splat<T>(0);
    });
  }

  HWY_INLINE void open(T* cells, int x) {
    before_ = opaque(std::exchange(cells_, cells));
    if constexpr (in_reach) stored_decays_ = opaque(part_.block.row_decays(x));
    part_.each_row(
        [&](int row) SCALESIEVE_INLINED { weights_[row] = load(left_.at + row * left_.row_step); });
    part_.square_for_pass(left_.pass, weights_);
    left_.at = opaque(left_.at + left_.position_step);
  }

  HWY_INLINE void put(int row, T* sums, const Vector<T>* values) {
    const Vector<T> w = weights_[row];
    if constexpr (in_reach) store(decays_[row] *= w, stored_decays_ + row * n);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      if constexpr (in_reach)
        at_start_[row][p] = DSSum::carry(decays_[row], values[p], at_start_[row][p]);
      store(DSSum::forward(w, load(part_.sums(before_, row) + p * n), values[p]), sums + p * n);
    }
  }

  HWY_INLINE void leave_pole_sums() const {
    part_.each_row([&](int row) SCALESIEVE_INLINED {
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        store(load(part_.sums(cells_, row) + p * n), pole_sums(row, p));
        if constexpr (in_reach) store(at_start_[row][p], pole_sums(row, p) + n);
      }
    });
  }

 private:
  [[nodiscard]] HWY_INLINE T* pole_sums(int row, int p) const {
    return part_.block.row_sums(row) + 2 * (part_.first + p) * n;
  }

  const P& part_;
  LeftWeights<T> left_;
  const T* cells_;
  const T* before_ = nullptr;
  T* stored_decays_ = nullptr;
  Vector<T> at_start_[block_rows][P::planes];
  Vector<T> decays_[block_rows];
  Vector<T> weights_[block_rows];
};

template <int prefetched, bool in_reach, class P, class Source>
HWY_INLINE void all_rows_rightward(const P& part, Positions range,
                                   const LeftWeights<typename P::T>& left, Source&& source) {
  AllRowsRightward<P, in_reach> rows(part, range.first, left);
  walk<prefetched>(part, range, source, rows);
  rows.leave_pole_sums();
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
