// How the joint filter's scans move through a row block: each cell goes from a source to a sink, in
// registers, for a group of planes at a time.
#pragma once

#include <utility>

#include "runtime/kernels.h"
#include "runtime/vectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

template <class Visit, int... i>
HWY_INLINE void unrolled(Visit visit, std::integer_sequence<int, i...> /*indices*/) {
  (visit(i), ...);
}

// Calls `visit(i)` for i below `count`, without a loop.
template <int count, class Visit>
HWY_INLINE void unrolled(Visit visit) {
  unrolled(visit, std::make_integer_sequence<int, count>());
}

// Row 0 of what lies outside a lane segment, for a sweep in either direction.
template <class T>
constexpr int largest_cell = (max_channels + 1) * lanes<T>;
template <class T>
alignas(64) constexpr T zero_cells[(2 * block_rows - 1) * largest_cell<T>] = {};
template <class T>
constexpr const T* zero_column = zero_cells<T> + (block_rows - 1) * largest_cell<T>;

// Sigma halves from pass to pass (Eq. 8), so each pass's weights are the squares of the last's.
// The usual three passes need no loop.
template <class Square>
HWY_INLINE void advance_to_pass(int pass, Square square) {
  if (pass < 1) return;
  square();
  if (pass < 2) return;
  square();
  if (SCALESIEVE_RARELY(pass > 2)) {
    for (; pass > 2; --pass) square();
  }
}

template <class T>
HWY_INLINE Vector<T> weight_in_pass(Vector<T> w, int pass) {
  advance_to_pass(pass, [&]() SCALESIEVE_INLINED { w *= w; });
  return w;
}

// The planes [first, first + planes) of a row block. One that `is_full` is known to have
// `block_rows`, and cells of so many `stored` planes.
template <class Real, int group, bool is_full, int stored = group>
struct Part {
  using T = Real;
  static constexpr int planes = group;
  static constexpr int stored_planes = stored;
  static constexpr bool has_all_rows = is_full;
  // Whether its scans get more loops, each for a special case.
  static constexpr bool is_specialised = is_full && std::is_same_v<T, float>;

  // A copy, since stores of vectors could alias the original.
  RowBlock<T> block;
  int first;

  // Whether a sum for each row and plane leaves so many registers to spare.
  static constexpr bool fits_in_registers(int spare) {
    return is_full && planes * block_rows + spare <= vector_registers;
  }

  [[nodiscard]] HWY_INLINE int rows() const { return is_full ? block_rows : block.rows; }

  template <class Visit>
  HWY_INLINE void each_row(Visit visit) const {
    if constexpr (is_full) {
      unrolled<block_rows>(visit);
    } else {
      for (int row = 0; row < block.rows; ++row) visit(row);
    }
  }

  // Row 0 at a position, from the cell's start.
  [[nodiscard]] HWY_INLINE T* cells(int x) const {
    return opaque(block.first_cell + x * block.layout.column);
  }
  template <class Pointer>
  [[nodiscard]] HWY_INLINE Pointer sums(Pointer cells, int row) const {
    return cells + row * block.row_step + first * lanes<T>;
  }
  // From the first row of the band to that of the row block, as the last sweep met them.
  [[nodiscard]] HWY_INLINE T* decay(T* cells) const { return cells + block.decay; }
  // Of the step into a cell along an axis, in the direction of the sweep.
  [[nodiscard]] HWY_INLINE T* weight(T* cells, int x, int row, int axis) const {
    const std::ptrdiff_t down = row * block.weight_step;
    if (axis == 0) return block.first_left_weight + x * block.layout.left_weights + down;
    if (axis == 2) return cells + block.depth_weight + down;
    if (row > 0) return cells + block.row_weight + down;
    return block.first_weight + x * block.first_weight_stride;
  }

  HWY_INLINE void load_weights(T* cells, int x, int axis, int pass, Vector<T>* to) const {
    each_row([&](int row) SCALESIEVE_INLINED { to[row] = load(weight(cells, x, row, axis)); });
    square_for_pass(pass, to);
  }
  HWY_INLINE void square_for_pass(int pass, Vector<T>* to) const {
    advance_to_pass(pass, [&]() SCALESIEVE_INLINED {
      each_row([&](int row) SCALESIEVE_INLINED { to[row] *= to[row]; });
    });
  }
};

template <class P, int axes, bool upward, class Scan>
HWY_NOINLINE void scan_usual(const RowBlock<typename P::T>& block, Scan scan) {
  // The same values, but now the compiler knows them.
  P part{block, 0};
  BandLayout& layout = part.block.layout;
  layout.set_column(lanes<typename P::T>, P::stored_planes, axes, block_rows);
  part.block.rows = block_rows;
  part.block.set_direction(upward);
  scan(part);
}

template <class T, int planes, int axes, int scanned = planes, class Scan>
HWY_INLINE bool scan_if(const RowBlock<T>& block, Scan scan) {
  const BandLayout& layout = block.layout;
  if (layout.planes != planes || layout.axes != axes) return false;
  if (block.rows != block_rows || block.scanned_planes != scanned) return false;
  using Usual = Part<T, scanned, true, planes>;
  (block.row_step < 0 ? scan_usual<Usual, axes, true, Scan>
                      : scan_usual<Usual, axes, false, Scan>)(block, scan);
  return true;
}

// Calls `scan(part)` for all planes. A usual row block, of colour or grey, gets code in which every
// address is a constant offset.
template <class T, class Scan>
HWY_INLINE void in_parts(const RowBlock<T>& block, Scan scan) {
  if constexpr (2 < lanes<T>) {
    if (scan_if<T, 4, 2>(block, scan) || scan_if<T, 2, 2>(block, scan) ||
        scan_if<T, 2, 3>(block, scan))
      return;
  }
  // In float32, also colour volumes and runs that keep their denominators.
  if constexpr (2 < lanes<T> && std::is_same_v<T, float>) {
    if (scan_if<T, 4, 2, 3>(block, scan) || scan_if<T, 2, 2, 1>(block, scan) ||
        scan_if<T, 2, 3, 1>(block, scan) || scan_if<T, 4, 3>(block, scan))
      return;
  }
  in_groups(block.scanned_planes, [&](int first, auto size) SCALESIEVE_INLINED {
    scan(Part<T, decltype(size)::value, false>{block, first});
  });
}

// The vectors of a row block at one position. A sweep that goes right and left prefetches half of
// the next block's on each way.
template <class P>
constexpr int vectors_a_position = (P::stored_planes + 2) * block_rows + 1;
template <class P>
constexpr int half_a_position = (vectors_a_position<P> + 1) / 2;

template <int prefetched, class P, class Source, class Sink>
HWY_INLINE void walk(const P& part, Positions range, Source&& source, Sink&& sink) {
  using T = typename P::T;
  PrefetchCursor ahead;
  for (int x = range.first; x < range.end; ++x) {
    const Prefetch<T, prefetched, 2 * block_rows> next(ahead);
    T* const cells = part.cells(x);
    source.open(cells, x);
    sink.open(cells, x);
    part.each_row([&](int row) SCALESIEVE_INLINED {
      Vector<T> values[P::planes];
      next.fetch(2 * row);
      source.get(row, part.sums(cells, row), values);
      next.fetch(2 * row + 1);
      sink.put(row, part.sums(cells, row), values);
    });
    source.close();
  }
}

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

// A sink: a tile of segments, whose `data` is at the position `origin`.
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
    }
    at += tile.row_stride;
  }
};

// A sink: the cells themselves.
template <class P>
struct ToCells {
  using T = typename P::T;

  HWY_INLINE void open(T* /*cells*/, int /*x*/) {}
  HWY_INLINE void put(int /*row*/, T* sums, const Vector<T>* values) {
    SCALESIEVE_UNROLLED
    for (int p = 0; p < P::planes; ++p) store(values[p], sums + p * lanes<T>);
  }
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
