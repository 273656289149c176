// How the joint filter's scans move through a tier: each cell goes from a source to a sink, in
// registers, for a group of planes at a time.
#pragma once

#include <utility>

#include "runtime/kernels/kernels.h"
#include "runtime/kernels/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// The planes [first, first + planes) of a tier. One that `is_full` is known to have `tier_rows`.
template <class Real, int group, bool is_full>
struct Part {
  using T = Real;
  static constexpr int planes = group;

  // A copy, since stores of vectors could alias the original.
  Tier<T> tier;
  int first;

  [[nodiscard]] HWY_INLINE int rows() const { return is_full ? tier_rows : tier.rows; }

  template <class Visit>
  HWY_INLINE void each_row(Visit visit) const {
    if constexpr (is_full) {
      each_of(visit, std::make_integer_sequence<int, tier_rows>());
    } else {
      for (int row = 0; row < tier.rows; ++row) visit(row);
    }
  }

  // Row 0 at a position, from the cell's start.
  [[nodiscard]] HWY_INLINE T* cells(int x) const {
    return opaque(tier.first_cell + x * tier.layout.block);
  }
  [[nodiscard]] HWY_INLINE T* sums(T* cells, int row) const {
    return cells + row * tier.row_step + first * lanes<T>;
  }
  // Of the step into a cell along an axis, in the direction of the sweep.
  [[nodiscard]] HWY_INLINE T* weight(T* cells, int x, int row, int axis) const {
    if (axis == 0)
      return tier.first_left_weight + x * tier.layout.left_weights + row * tier.left_weight_step;
    if (axis == 2) return cells + row * tier.row_step + tier.layout.weight(axis);
    if (row > 0) return cells + row * tier.row_step + tier.row_weight;
    return tier.first_weight + x * tier.first_weight_stride;
  }

  // Sigma halves from pass to pass (Eq. 8), so each pass's weights are the squares of the last's.
  HWY_INLINE void load_weights(T* cells, int x, int axis, int pass, Vector<T>* to) const {
    each_row([&](int row) SCALESIEVE_INLINED { to[row] = load(weight(cells, x, row, axis)); });
    for (; pass > 0; --pass) each_row([&](int row) SCALESIEVE_INLINED { to[row] *= to[row]; });
  }

 private:
  template <class Visit, int... row>
  static HWY_INLINE void each_of(Visit visit, std::integer_sequence<int, row...> /*rows*/) {
    (visit(row), ...);
  }
};

template <class P, int axes, bool upward, class Scan>
HWY_NOINLINE void scan_usual(const Tier<typename P::T>& tier, Scan scan) {
  // The same values, but now the compiler knows them.
  P part{tier, 0};
  BandLayout& layout = part.tier.layout;
  layout.set_block(lanes<typename P::T>, P::planes, axes, tier_rows);
  part.tier.rows = tier_rows;
  part.tier.set_direction(upward);
  scan(part);
}

template <class T, int planes, int axes, class Scan>
HWY_INLINE bool scan_if(const Tier<T>& tier, Scan scan) {
  const BandLayout& layout = tier.layout;
  if (layout.planes != planes || layout.axes != axes) return false;
  if (tier.rows != tier_rows) return false;
  using Usual = Part<T, planes, true>;
  (tier.row_step < 0 ? scan_usual<Usual, axes, true, Scan>
                     : scan_usual<Usual, axes, false, Scan>)(tier, scan);
  return true;
}

// Calls `scan(part)` for all planes. A usual tier, of colour or grey, gets code in which every
// address is a constant offset.
template <class T, class Scan>
HWY_INLINE void in_parts(const Tier<T>& tier, Scan scan) {
  if constexpr (2 < lanes<T>) {
    if (scan_if<T, 4, 2>(tier, scan) || scan_if<T, 2, 2>(tier, scan) ||
        scan_if<T, 2, 3>(tier, scan))
      return;
  }
  in_groups(tier.layout.planes, [&](int first, auto size) SCALESIEVE_INLINED {
    scan(Part<T, decltype(size)::value, false>{tier, first});
  });
}

// Spreads a fetch over cells, at most `vectors` for each. Memory serves several parts at once
// faster than it does one.
template <class T, int vectors>
class Fetcher {
 public:
  HWY_INLINE Fetcher(Fetch fetch, int cells)
      : at_(fetch.first),
        step_(static_cast<int>(fetch.bytes) / (cells * std::max(lines, 1))),
        part_(step_ * cells) {}

  HWY_INLINE void fetch() {
    SCALESIEVE_UNROLLED
    for (int i = 0; i < lines; ++i) prefetch(at_ + i * part_);
    at_ = opaque(at_ + step_);
  }

 private:
  static constexpr int lines = vectors > 0 ? lines_in<T>(vectors) : 0;

  std::uintptr_t at_;
  std::ptrdiff_t step_;
  std::ptrdiff_t part_;
};

template <int fetched, class P, class Source, class Sink>
HWY_INLINE void walk(const P& part, Positions range, Source&& source, Sink&& sink, Fetch fetch) {
  using T = typename P::T;
  Fetcher<T, fetched> fetcher(fetch, range.count() * part.rows());
  for (int x = range.first; x < range.end; ++x) {
    T* const cells = part.cells(x);
    source.open(cells, x);
    sink.open(cells, x);
    part.each_row([&](int row) SCALESIEVE_INLINED {
      Vector<T> values[P::planes];
      fetcher.fetch();
      source.get(row, part.sums(cells, row), values);
      sink.put(row, part.sums(cells, row), values);
    });
    source.close();
  }
}

// A source: the cells as they are.
template <class P>
struct StoredSums {
  using T = typename P::T;

  HWY_INLINE void open(T* /*cells*/, int /*x*/) {}
  HWY_INLINE void get(int /*row*/, const T* sums, Vector<T>* values) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) values[p] = load(sums + p * lanes<T>);
  }
  HWY_INLINE void close() {}
};

// A sink: a tile of strips, whose `data` is at the position `origin`.
template <class P>
struct ToTile {
  using T = typename P::T;

  const P& part;
  Planes<T> tile;
  int origin;
  T* at = nullptr;

  HWY_INLINE void open(T* /*cells*/, int x) {
    at = tile.data + part.first * tile.plane_stride + (x - origin) * lanes<T>;
  }
  HWY_INLINE void put(int /*row*/, const T* /*sums*/, const Vector<T>* values) {
    at = opaque(at);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      store(values[p], at + p * tile.plane_stride);
      fetch_into_l1<1>(at + p * tile.plane_stride, Lookahead::cache_line / sizeof(T));
    }
    at += tile.row_stride;
  }
};

// A source: a tile of values, over a denominator of one. It stores `weights` too, if there are any.
template <class P>
struct FromTile {
  using T = typename P::T;

  const P& part;
  Planes<const T> tile;
  Planes<T> weights;
  int origin;
  const T* at = nullptr;

  HWY_INLINE void open(T* cells, int x) {
    at = tile.data + part.first * tile.plane_stride + (x - origin) * lanes<T>;
    if (part.first > 0 || weights.data == nullptr) return;
    const T* from = weights.data + (x - origin) * lanes<T>;
    part.each_row([&](int row) SCALESIEVE_INLINED {
      from = opaque(from);
      SCALESIEVE_UNROLLED
      for (int axis = 0; axis < 3; ++axis) {
        if (axis < part.tier.layout.axes)
          store(load(from + axis * weights.plane_stride), part.weight(cells, x, row, axis));
      }
      fetch_into_l1<1>(part.weight(cells, x, row, 0), part.tier.layout.left_weights);
      from += weights.row_stride;
    });
  }
  HWY_INLINE void get(int /*row*/, const T* sums, Vector<T>* values) {
    fetch_into_l1<P::planes + 1>(sums, part.tier.layout.block);
    const bool has_denominator = part.first + P::planes == part.tier.layout.planes;
    at = opaque(at);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) {
      values[p] =
          p == P::planes - 1 && has_denominator ? splat<T>(1) : load(at + p * tile.plane_stride);
    }
    at += tile.row_stride;
  }
  HWY_INLINE void close() {}
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
