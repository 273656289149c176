// DSSum on unevenly spaced samples. A lane segment or a band is scanned forward as if nothing lay
// before it. What does is added on the way back, times the product of the weights since: the decay.
#pragma once

#include "runtime/dssum/dssum-inl.h"
#include "runtime/dssum/joint/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Two sums for each plane of a part, which lie in turn in memory.
template <class P>
struct Pairs {
  using T = typename P::T;

  Vector<T> first[P::planes];
  Vector<T> second[P::planes];

  HWY_INLINE void clear() {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) first[p] = second[p] = splat<T>(0);
  }
  HWY_INLINE void load_from(const T* from) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      first[p] = load(from + 2 * p * lanes<T>);
      second[p] = load(from + (2 * p + 1) * lanes<T>);
    }
  }
  HWY_INLINE void store_to(T* to) const {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      store(first[p], to + 2 * p * lanes<T>);
      store(second[p], to + (2 * p + 1) * lanes<T>);
    }
  }
};

// A source: backward along the columns. Unless it `advances`, it can be run again.
template <class P, bool advances = true>
class FinishedColumns {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  HWY_INLINE explicit FinishedColumns(const P& part) : part_(part) {}

  HWY_INLINE void open(T* cells, int x) {
    const RowBlock<T>& block = part_.block;
    arriving_ = opaque(block.arriving(x) + 2 * part_.first * n);
    sums_.load_from(arriving_);
    part_.load_weights(cells, x, 1, block.pass, weights_);
    Vector<T> decay = load(block.decay(x));
    part_.each_row([&](int step) SCALESIEVE_INLINED {
      const int row = part_.rows() - 1 - step;
      decays_[row] = decay;
      decay *= weights_[row];
    });
  }

  HWY_INLINE void get(int row, const T* sums, Vector<T>* values) {
    const auto step = DSInit<Vector<T>>::of(weights_[row]);
    const Vector<T> decay = decays_[row];
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      const Vector<T> forward = DSSum::carry(decay, sums_.second[p], load(sums + p * n));
      values[p] = sums_.first[p] = DSSum::backward(step, forward, sums_.first[p]);
    }
  }

  HWY_INLINE void close() {
    if constexpr (advances) {
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) store(sums_.first[p], arriving_ + 2 * p * n);
    }
  }

 private:
  const P& part_;
  T* arriving_ = nullptr;
  Pairs<P> sums_;
  Vector<T> weights_[block_rows];
  Vector<T> decays_[block_rows];
};

// What lies before a lane segment, for a sweep in either direction.
template <class T>
constexpr int largest_cell = (max_channels + 3) * lanes<T>;
template <class T>
alignas(64) constexpr T zero_cells[(2 * block_rows - 1) * largest_cell<T>] = {};

// A sink: forward along the lane segments of the next pass, with their A_k and B_k. The sums at the
// position before are read from its cells, since the registers could not hold them.
template <class P>
class Rightward {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  HWY_INLINE Rightward(const P& part, int position) : part_(part) {
    cells_ = position > 0 ? part.cells(position - 1)
                          : zero_cells<T> + (block_rows - 1) * largest_cell<T>;
    part.each_row([&](int row) SCALESIEVE_INLINED {
      decays_[row] =
          position > 0 ? load(part.block.row_decays(position - 1) + row * n) : splat<T>(1);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        at_start_[row][p] = position > 0 ? load(pole_sums(row, p) + n) : splat<T>(0);
      }
    });
  }

  HWY_INLINE void open(T* cells, int x) {
    before_ = opaque(std::exchange(cells_, cells));
    stored_decays_ = opaque(part_.block.row_decays(x));
    part_.load_weights(cells, x, 0, part_.block.pass + 1, weights_);
  }

  HWY_INLINE void put(int row, T* sums, const Vector<T>* values) {
    const Vector<T> w = weights_[row];
    const Vector<T> decay = decays_[row] *= w;
    store(decay, stored_decays_ + row * n);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      at_start_[row][p] = DSSum::carry(decay, values[p], at_start_[row][p]);
      store(DSSum::forward(w, load(part_.sums(before_, row) + p * n), values[p]), sums + p * n);
    }
  }

  // Leaves the pole sums so far.
  HWY_INLINE void finish() const {
    part_.each_row([&](int row) SCALESIEVE_INLINED {
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        store(load(part_.sums(cells_, row) + p * n), pole_sums(row, p));
        store(at_start_[row][p], pole_sums(row, p) + n);
      }
    });
  }

 private:
  [[nodiscard]] HWY_INLINE T* pole_sums(int row, int p) const {
    return part_.block.row_sums(row) + 2 * (part_.first + p) * n;
  }

  const P& part_;
  const T* cells_;
  const T* before_ = nullptr;
  T* stored_decays_ = nullptr;
  Vector<T> at_start_[block_rows][P::planes];
  Vector<T> decays_[block_rows];
  Vector<T> weights_[block_rows];
};

// Backward along the segments, once their pole sums are carried, and forward along the columns.
template <class P>
HWY_INLINE void leftward(const P& part) {
  using T = typename P::T;
  constexpr int n = lanes<T>;
  const RowBlock<T>& block = part.block;
  Prefetcher& ahead = prefetcher();
  Pairs<P> arriving[block_rows];  // from the left; and the result on the right
  Vector<T> across[block_rows];   // of the step to the right
  part.each_row([&](int row) SCALESIEVE_INLINED {
    arriving[row].load_from(block.row_sums(row) + 2 * part.first * n);
    // What arrives from the right joins the last sums, and no step is left to take from there.
    T* const last = part.sums(part.cells(block.layout.positions - 1), row);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p)
      store(load(last + p * n) + arriving[row].second[p], last + p * n);
    across[row] = splat<T>(0);
  });

  for (int x = block.layout.positions - 1; x >= 0; --x) {
    const Prefetch<T, half_a_position<P>, block_rows> next(ahead);
    T* const cells = part.cells(x);
    T* const leaving = opaque(block.leaving(x));
    T* const last_decay = leaving + 2 * block.layout.planes * n;
    const T* const row_decays = opaque(block.row_decays(x));
    Vector<T> along[block_rows];
    part.load_weights(cells, x, 1, block.pass + 1, along);
    Pairs<P> column;  // A_k and B_k so far
    Vector<T> decay = splat<T>(1);
    if (block.opens_band) {
      column.clear();
    } else {
      column.load_from(leaving + 2 * part.first * n);
      // The first part has moved `last_decay` on.
      decay = part.first > 0 ? load(block.decay(x)) : along[0] * load(last_decay);
    }
    store(decay, block.decay(x));

    part.each_row([&](int row) SCALESIEVE_INLINED {
      next.fetch(row);
      T* const sums = part.sums(cells, row);
      const Vector<T> row_decay = load(row_decays + row * n);
      const auto step = DSInit<Vector<T>>::of(across[row]);
      if (row > 0) decay *= along[row];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        const Vector<T> forward =
            DSSum::carry(row_decay, arriving[row].first[p], load(sums + p * n));
        const Vector<T> value = DSSum::backward(step, forward, arriving[row].second[p]);
        arriving[row].second[p] = value;
        column.second[p] = DSSum::carry(decay, value, column.second[p]);
        store(column.first[p] = DSSum::forward(along[row], column.first[p], value), sums + p * n);
      }
    });
    column.store_to(leaving + 2 * part.first * n);
    store(decay, last_decay);
    part.load_weights(cells, x, 0, block.pass + 1, across);
  }
}

// A sink: forward along z, or `backward`. In the first slice there is no step.
template <class P, bool backward>
class AlongDepth {
 public:
  using T = typename P::T;

  HWY_INLINE AlongDepth(const P& part, bool has_step) : part_(part), has_step_(has_step) {}

  HWY_INLINE void open(T* cells, int x) {
    part_.load_weights(cells + (backward ? part_.block.layout.slice : 0), x, 2, part_.block.pass,
                       weights_);
  }

  HWY_INLINE void put(int row, T* sums, const Vector<T>* values) {
    const auto step = DSInit<Vector<T>>::of(weights_[row]);
    const T* done = sums + (backward ? 1 : -1) * (has_step_ ? part_.block.layout.slice : 0);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      const Vector<T> neighbour = load(done + p * lanes<T>);
      store(backward    ? DSSum::backward(step, values[p], neighbour)
            : has_step_ ? DSSum::forward(step.w, neighbour, values[p])
                        : values[p],
            sums + p * lanes<T>);
    }
  }

 private:
  const P& part_;
  bool has_step_;
  Vector<T> weights_[block_rows];
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
