// DSSum on unevenly spaced samples, with a pole at every sample:
//   forward   a_j = h_j + w_j a_(j-1)
//   backward  f_j = (1 - w_(j+1)^2) a_j + w_(j+1) f_(j+1)
// where w_j weighs the step into sample j. A strip or a band is scanned forward as if nothing lay
// before it. What does is added on the way back, times the product of the weights since: the reach.
#pragma once

#include "runtime/kernels/band_walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Two vectors for each plane of a part, which lie in turn in memory.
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
    const Tier<T>& tier = part_.tier;
    ends_ = opaque(tier.arriving(x) + 2 * part_.first * n);
    sums_.load_from(ends_);
    part_.load_weights(cells, x, 1, tier.pass, weights_);
    Vector<T> reach = load(tier.reach(x));
    part_.each_row([&](int step) SCALESIEVE_INLINED {
      const int row = part_.rows() - 1 - step;
      reaches_[row] = reach;
      reach *= weights_[row];
    });
  }

  HWY_INLINE void get(int row, const T* sums, Vector<T>* values) {
    const Vector<T> w = weights_[row];
    const Vector<T> reach = reaches_[row];
    const Vector<T> rest = one_minus_square<T>(w);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      const Vector<T> forward = hn::MulAdd(reach, sums_.second[p], load(sums + p * n));
      values[p] = sums_.first[p] = hn::MulAdd(w, sums_.first[p], rest * forward);
    }
  }

  HWY_INLINE void close() {
    if constexpr (advances) {
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) store(sums_.first[p], ends_ + 2 * p * n);
    }
  }

 private:
  const P& part_;
  T* ends_ = nullptr;
  Pairs<P> sums_;
  Vector<T> weights_[tier_rows];
  Vector<T> reaches_[tier_rows];
};

// A sink: forward along the strips of the next pass, with their A_k and B_k.
template <class P>
class Rightward {
 public:
  using T = typename P::T;
  static constexpr int n = lanes<T>;

  HWY_INLINE Rightward(const P& part, int position) : part_(part) {
    part.each_row([&](int row) SCALESIEVE_INLINED {
      sums_[row].clear();
      reaches_[row] = splat<T>(1);
      if (position == 0) return;
      sums_[row].load_from(part.tier.row_sums(row) + 2 * part.first * n);
      reaches_[row] = load(part.tier.row_reaches(position - 1) + row * n);
    });
  }

  HWY_INLINE void open(T* cells, int x) {
    stored_reaches_ = opaque(part_.tier.row_reaches(x));
    part_.load_weights(cells, x, 0, part_.tier.pass + 1, weights_);
  }

  HWY_INLINE void put(int row, T* sums, const Vector<T>* values) {
    const Vector<T> w = weights_[row];
    const Vector<T> reach = reaches_[row] *= w;
    store(reach, stored_reaches_ + row * n);
    fetch_into_l1<1>(stored_reaches_ + row * n, 2 * tier_rows * n);
    Pairs<P>& own = sums_[row];
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      own.second[p] = hn::MulAdd(reach, values[p], own.second[p]);
      store(own.first[p] = hn::MulAdd(w, own.first[p], values[p]), sums + p * n);
    }
  }

  // Leaves the sums for the next tile.
  HWY_INLINE void finish() const {
    part_.each_row([&](int row) SCALESIEVE_INLINED {
      sums_[row].store_to(part_.tier.row_sums(row) + 2 * part_.first * n);
    });
  }

 private:
  const P& part_;
  T* stored_reaches_ = nullptr;
  Pairs<P> sums_[tier_rows];
  Vector<T> reaches_[tier_rows];
  Vector<T> weights_[tier_rows];
};

// Backward along the strips, once they are chained, and forward along the columns.
template <class P>
HWY_INLINE void leftward(const P& part, Fetch fetch) {
  using T = typename P::T;
  constexpr int n = lanes<T>;
  const Tier<T>& tier = part.tier;
  Fetcher<T, (P::planes + 3) / 2> fetcher(fetch, tier.layout.positions * part.rows());
  Pairs<P> arriving[tier_rows];  // from the left, and from the right
  Vector<T> rests[tier_rows];
  part.each_row([&](int row) SCALESIEVE_INLINED {
    arriving[row].load_from(tier.row_sums(row) + 2 * part.first * n);
    rests[row] = splat<T>(1);
  });

  for (int x = tier.layout.positions - 1; x >= 0; --x) {
    T* const cells = part.cells(x);
    T* const ends = opaque(tier.leaving(x));
    T* const last_reach = ends + 2 * tier.layout.planes * n;
    const T* const row_reaches = opaque(tier.row_reaches(x));
    Vector<T> across[tier_rows];
    Vector<T> along[tier_rows];
    part.load_weights(cells, x, 0, tier.pass + 1, across);
    part.load_weights(cells, x, 1, tier.pass + 1, along);
    Pairs<P> column;  // A_k and B_k so far
    Vector<T> reach = splat<T>(1);
    if (tier.opens_band) {
      column.clear();
    } else {
      column.load_from(ends + 2 * part.first * n);
      // The first part has moved `last_reach` on.
      reach = part.first > 0 ? load(tier.reach(x)) : along[0] * load(last_reach);
    }
    store(reach, tier.reach(x));

    part.each_row([&](int row) SCALESIEVE_INLINED {
      fetcher.fetch();
      T* const sums = part.sums(cells, row);
      const Vector<T> row_reach = load(row_reaches + row * n);
      if (row > 0) reach *= along[row];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < P::planes; ++p) {
        const Vector<T> forward = hn::MulAdd(row_reach, arriving[row].first[p], load(sums + p * n));
        const Vector<T> value = hn::MulAdd(rests[row], forward, arriving[row].second[p]);
        arriving[row].second[p] = across[row] * value;
        column.second[p] = hn::MulAdd(reach, value, column.second[p]);
        store(column.first[p] = hn::MulAdd(along[row], column.first[p], value), sums + p * n);
      }
      rests[row] = one_minus_square<T>(across[row]);
    });
    column.store_to(ends + 2 * part.first * n);
    store(reach, last_reach);
  }
}

// A sink: forward along z, or `backward`. In the first slice there is no step.
template <class P, bool backward>
class AlongDepth {
 public:
  using T = typename P::T;

  HWY_INLINE AlongDepth(const P& part, bool has_step) : part_(part), has_step_(has_step) {}

  HWY_INLINE void open(T* cells, int x) {
    part_.load_weights(cells + (backward ? part_.tier.layout.slice : 0), x, 2, part_.tier.pass,
                       weights_);
  }

  HWY_INLINE void put(int row, T* sums, const Vector<T>* values) {
    const Vector<T> w = weights_[row];
    const T* done = sums + (backward ? 1 : -1) * (has_step_ ? part_.tier.layout.slice : 0);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      const Vector<T> own = backward ? one_minus_square<T>(w) * values[p] : values[p];
      store(has_step_ ? hn::MulAdd(w, load(done + p * lanes<T>), own) : own, sums + p * lanes<T>);
    }
  }

 private:
  const P& part_;
  bool has_step_;
  Vector<T> weights_[tier_rows];
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
