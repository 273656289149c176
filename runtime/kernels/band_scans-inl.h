// DSSum on unevenly spaced samples, with a pole at every sample:
//   forward   a_j = h_j + w_j a_(j-1)
//   backward  f_j = (1 - w_(j+1)^2) a_j + w_(j+1) f_(j+1)
// where w_j weighs the step into sample j. A strip or a band is scanned forward as if nothing lay
// before it. What does is added on the way back, times the product of the weights since: the reach.
//
// A scan along a tier takes each cell from a source and hands it to a sink, in registers. Both work
// on `group` planes, from the plane `first`.
#pragma once

#include "runtime/kernels/kernels.h"
#include "runtime/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Sigma halves from pass to pass (Eq. 8), so each pass's weights are the squares of the last's.
template <class T>
HWY_INLINE Vector<T> weight_in_pass(const T* first, int pass) {
  Vector<T> w = load(first);
  if (pass > 0) w *= w;
  if (pass > 1) w *= w;
  if (HWY_UNLIKELY(pass > 2)) {
    for (int i = 2; i < pass; ++i) w *= w;
  }
  return w;
}

template <class T>
HWY_INLINE Vector<T> one_minus_square(Vector<T> w) {
  return hn::NegMulAdd(w, w, splat<T>(1));
}

// Fetches blocks into the cache at a steady pace, running on from one tier into the next.
template <class T, int vectors_a_cell>
class Fetcher {
 public:
  // Over a whole row of positions it covers `halves` halves of a tier, after skipping `skipped`.
  HWY_INLINE Fetcher(const Tier<T>& tier, int position, int skipped, int halves)
      : at_(bytes(tier.blocks + lead +
                  (skipped * tier.layout.tier + halves * position * tier.layout.block) / 2)),
        end_(bytes(tier.blocks + tier.layout.tier)),
        jump_(bytes(tier.next_blocks) - end_),
        step_(halves * static_cast<int>(tier.layout.block * sizeof(T) / 2) / tier.rows) {}

  HWY_INLINE void start_block() {
    if (HWY_UNLIKELY(at_ >= end_)) {
      at_ += jump_;
      end_ = UINTPTR_MAX;
    }
  }

  HWY_INLINE void fetch() {
    SCALESIEVE_UNROLLED
    for (int i = 0; i < lines; ++i) prefetch(at_ + i * Lookahead::cache_line);
    at_ += step_;
  }

 private:
  static constexpr int lines =
      (vectors_a_cell * lanes<T> * sizeof(T) + Lookahead::cache_line - 1) / Lookahead::cache_line;
  static constexpr int lead = 4096 / sizeof(T);

  static HWY_INLINE std::uintptr_t bytes(const T* at) {
    return reinterpret_cast<std::uintptr_t>(at);
  }

  std::uintptr_t at_;
  std::uintptr_t end_;
  std::uintptr_t jump_;
  std::uintptr_t step_;
};

template <int group, class T, class Source, class Sink, class Fetch>
HWY_INLINE void walk(const Tier<T>& tier, int first, Positions range, Source source, Sink sink,
                     Fetch fetcher) {
  for (int x = range.first; x < range.end; ++x) {
    T* cell = tier.first_cell + x * tier.layout.block + first * lanes<T>;
    fetcher.start_block();
    source.open(x);
    sink.open(x);
    for (int row = 0; row < tier.rows; ++row, cell += tier.row_step) {
      Vector<T> values[group];
      fetcher.fetch();
      source.get(row, cell, values);
      sink.put(row, cell, values);
    }
    source.close();
  }
}

// The steps of a tier's columns at one position.
template <class T>
struct ColumnSteps {
  Vector<T> weight[max_tier_rows];
  Vector<T> reach[max_tier_rows];
};

// A source: backward along the columns. Unless it `advances`, it can be run again.
template <class T, int group, bool advances = true>
class FinishedColumns {
 public:
  static constexpr int n = lanes<T>;

  HWY_INLINE FinishedColumns(const Tier<T>& tier, int first, ColumnSteps<T>& steps)
      : tier_(tier), arriving_(tier.band + tier.layout.arriving + 2 * first * n), steps_(steps) {}

  HWY_INLINE void open(int x) {
    const BandLayout& layout = tier_.layout;
    ends_ = arriving_ + x * layout.arriving_size();
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      sum_[p] = load(ends_ + 2 * p * n);
      beyond_[p] = load(ends_ + (2 * p + 1) * n);
    }
    Vector<T> reach = load(tier_.blocks + (x + 1) * layout.block - n);
    const T* weight =
        tier_.first_cell + x * layout.block + (tier_.rows - 1) * tier_.row_step + tier_.row_weight;
    for (int row = tier_.rows - 1; row > 0; --row, weight -= tier_.row_step) {
      steps_.reach[row] = reach;
      reach *= steps_.weight[row] = weight_in_pass(weight, tier_.pass);
    }
    steps_.reach[0] = reach;
    steps_.weight[0] =
        weight_in_pass(tier_.first_weight + x * tier_.first_weight_stride, tier_.pass);
  }

  HWY_INLINE void get(int row, const T* cell, Vector<T>* values) {
    const Vector<T> w = steps_.weight[row];
    const Vector<T> reach = steps_.reach[row];
    const Vector<T> rest = one_minus_square<T>(w);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      const Vector<T> forward = hn::MulAdd(reach, beyond_[p], load(cell + p * n));
      values[p] = sum_[p] = hn::MulAdd(w, sum_[p], rest * forward);
    }
  }

  HWY_INLINE void close() {
    SCALESIEVE_UNROLLED
    for (int p = 0; advances && p < group; ++p) store(sum_[p], ends_ + 2 * p * n);
  }

 private:
  const Tier<T>& tier_;
  T* arriving_;
  ColumnSteps<T>& steps_;
  T* ends_ = nullptr;
  Vector<T> sum_[group];
  Vector<T> beyond_[group];
};

// A source: the cells as they are.
template <class T, int group>
struct StoredSums {
  HWY_INLINE void open(int /*x*/) {}
  HWY_INLINE void get(int /*row*/, const T* cell, Vector<T>* values) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) values[p] = load(cell + p * lanes<T>);
  }
  HWY_INLINE void close() {}
};

// A tile of strips, whose `data` is at the position `origin`. As a source, its last plane may be
// the denominator's ones.
template <class P, int group>
struct StripTile {
  using T = std::remove_const_t<P>;

  Planes<P> planes;
  int origin;
  bool ends_in_ones = false;
  P* at = nullptr;

  HWY_INLINE void open(int x) { at = planes.data + (x - origin) * lanes<T>; }
  HWY_INLINE void get(int /*row*/, const T* /*cell*/, Vector<T>* values) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      values[p] = p == group - 1 && ends_in_ones ? splat<T>(1) : load(at + p * planes.plane_stride);
    }
    at += planes.row_stride;
  }
  HWY_INLINE void put(int /*row*/, const T* /*cell*/, const Vector<T>* values) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) store(values[p], at + p * planes.plane_stride);
    at += planes.row_stride;
  }
  HWY_INLINE void close() {}
};

// A sink: forward along the strips of the next pass, with their A_k and B_k.
template <class T, int group>
class Rightward {
 public:
  static constexpr int n = lanes<T>;

  HWY_INLINE Rightward(const Tier<T>& tier, int first)
      : tier_(tier),
        weight_(tier.layout.weight(0) - first * n),
        first_sums_(tier.band + tier.layout.row_sums + 2 * first * n) {}

  HWY_INLINE void open(int x) {
    const BandLayout& layout = tier_.layout;
    sums_ = first_sums_;
    reaches_ = tier_.band + layout.row_reaches + x * layout.tier_rows * n;
    last_reaches_ = reaches_ - layout.tier_rows * n;
    if (HWY_UNLIKELY(x == 0)) start_rows();
  }

  HWY_INLINE void put(int row, T* cell, const Vector<T>* values) {
    const Vector<T> w = weight_in_pass(cell + weight_, tier_.pass + 1);
    const Vector<T> reach = w * load(last_reaches_ + row * n);
    store(reach, reaches_ + row * n);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      const Vector<T> sum = hn::MulAdd(w, load(sums_ + 2 * p * n), values[p]);
      store(sum, sums_ + 2 * p * n);
      store(sum, cell + p * n);
      T* start = sums_ + (2 * p + 1) * n;
      store(hn::MulAdd(reach, values[p], load(start)), start);
    }
    sums_ += tier_.layout.leaving_size();
  }

 private:
  HWY_INLINE void start_rows() {
    last_reaches_ = reaches_;
    for (int row = 0; row < tier_.rows; ++row) {
      store(splat<T>(1), reaches_ + row * n);
      SCALESIEVE_UNROLLED
      for (int i = 0; i < 2 * group; ++i) {
        store(splat<T>(0), sums_ + row * tier_.layout.leaving_size() + i * n);
      }
    }
  }

  const Tier<T>& tier_;
  std::ptrdiff_t weight_;
  T* first_sums_;
  T* sums_ = nullptr;
  T* reaches_ = nullptr;
  const T* last_reaches_ = nullptr;
};

// Backward along the strips, once they are chained, and forward along the columns.
template <int group, class T>
HWY_INLINE void leftward(const Tier<T>& tier, int first) {
  constexpr int n = lanes<T>;
  const BandLayout& layout = tier.layout;
  const int pass = tier.pass + 1;
  const std::ptrdiff_t weight = layout.weight(0) - first * n;
  const std::ptrdiff_t next_weight = tier.row_step + tier.row_weight - first * n;
  Fetcher<T, (group + 3) / 2> fetcher(tier, 0, 2, 1);
  Vector<T> rests[max_tier_rows];
  for (int row = 0; row < tier.rows; ++row) rests[row] = splat<T>(1);

  for (int x = layout.positions - 1; x >= 0; --x) {
    T* const ends = tier.band + layout.leaving + x * layout.leaving_size();
    T* const last_reach = ends + 2 * layout.planes * n;
    T* const first_reach = tier.blocks + (x + 1) * layout.block - n;
    Vector<T> w = weight_in_pass(tier.first_weight + x * tier.first_weight_stride, pass);
    if (first == 0) store(tier.opens_band ? splat<T>(1) : w * load(last_reach), first_reach);
    Vector<T> reach = load(first_reach);
    Vector<T> sum[group];
    Vector<T> at_start[group];
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      sum[p] = tier.opens_band ? splat<T>(0) : load(ends + 2 * (first + p) * n);
      at_start[p] = tier.opens_band ? splat<T>(0) : load(ends + (2 * (first + p) + 1) * n);
    }

    T* cell = tier.first_cell + x * layout.block + first * n;
    T* row_sums = tier.band + layout.row_sums + 2 * first * n;
    const T* row_reaches = tier.band + layout.row_reaches + x * layout.tier_rows * n;
    fetcher.start_block();
    for (int row = 0;; cell += tier.row_step, row_sums += layout.leaving_size()) {
      fetcher.fetch();
      const Vector<T> step = weight_in_pass(cell + weight, pass);
      const Vector<T> row_reach = load(row_reaches + row * n);
      const Vector<T> rest = rests[row];
      rests[row] = one_minus_square<T>(step);
      SCALESIEVE_UNROLLED
      for (int p = 0; p < group; ++p) {
        const Vector<T> forward =
            hn::MulAdd(row_reach, load(row_sums + 2 * p * n), load(cell + p * n));
        T* from_right = row_sums + (2 * p + 1) * n;
        const Vector<T> value = hn::MulAdd(rest, forward, load(from_right));
        store(step * value, from_right);
        sum[p] = hn::MulAdd(w, sum[p], value);
        at_start[p] = hn::MulAdd(reach, value, at_start[p]);
        store(sum[p], cell + p * n);
      }
      if (++row == tier.rows) break;
      w = weight_in_pass(cell + next_weight, pass);
      reach *= w;
    }

    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p) {
      store(sum[p], ends + 2 * (first + p) * n);
      store(at_start[p], ends + (2 * (first + p) + 1) * n);
    }
    store(reach, last_reach);
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
