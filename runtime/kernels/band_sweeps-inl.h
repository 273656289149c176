// The joint filter's sweeps over a tier; band_layout.h tells how they fit together.
// Each copies its tier, since stores of vectors could otherwise alias it.
#pragma once

#include "runtime/kernels/band_chain-inl.h"
#include "runtime/kernels/band_scans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// The way back across a tier. It starts with the blocks that are still in the nearest cache.
template <class T>
HWY_NOINLINE void sweep_left(const Tier<T>& given) {
  const Tier<T> tier = given;
  chain_strips(tier);
  in_groups(tier.layout.planes,
            [&](int first, auto size) HWY_ATTR { leftward<decltype(size)::value>(tier, first); });
}

// A volume's columns were finished by `scan_depth`, which had to come after them.
template <int group, class T, class Sink, class Fetch>
HWY_INLINE void finish_columns(const Tier<T>& tier, int first, Positions range, Sink sink,
                               Fetch fetcher) {
  if (tier.layout.axes == 2) {
    ColumnSteps<T> steps;
    walk<group>(tier, first, range, FinishedColumns<T, group>(tier, first, steps), sink, fetcher);
  } else {
    walk<group>(tier, first, range, StoredSums<T, group>(), sink, fetcher);
  }
}

struct NoFetcher {
  HWY_INLINE void start_block() {}
  HWY_INLINE void fetch() {}
};

template <class T>
HWY_INLINE void store_weights(const Tier<T>& tier, Positions range, const Planes<const T> weights) {
  constexpr int n = lanes<T>;
  const BandLayout& layout = tier.layout;
  for (int row = 0; row < tier.rows; ++row) {
    T* const cells = tier.first_cell + row * tier.row_step;
    for (int axis = 0; axis < layout.axes; ++axis) {
      const bool apart = axis == 1 && row == 0;
      const std::ptrdiff_t stride = apart ? tier.first_weight_stride : layout.block;
      T* to =
          apart ? tier.first_weight : cells + (axis == 1 ? tier.row_weight : layout.weight(axis));
      const T* from = weights.data + row * weights.row_stride + axis * weights.plane_stride;
      to += range.first * stride;
      for (int i = range.count(); i > 0; --i, from += n, to += stride) store(load(from), to);
    }
    // Nothing steps into the row, nor out of it into the padding of the last strips.
    for (const int x : {0, tier.width}) {
      const int position = x % layout.positions;
      const int strip = x / layout.positions;
      if (strip < n && position >= range.first && position < range.end) {
        cells[position * layout.block + layout.weight(0) + strip] = 0;
      }
    }
  }
}

// A tier's tiles enter from left to right. Without `weights` it keeps those that it has.
template <class T>
void enter_tier(const Tier<T>& given, Positions range, const Planes<const T>& values,
                const Planes<const T>& weights, bool is_cached) {
  const Tier<T> tier = given;
  if (weights.data != nullptr) store_weights(tier, range, weights);
  in_groups(tier.layout.planes, [&](int first, auto size) HWY_ATTR {
    constexpr int group = decltype(size)::value;
    const StripTile<const T, group> tile{
        {values.data + first * values.plane_stride, values.row_stride, values.plane_stride},
        range.first,
        first + group == tier.layout.planes};
    (void)is_cached;
    walk<group>(tier, first, range, tile, Rightward<T, group>(tier, first),
                Fetcher<T, (group + 3) / 2>(tier, range.first, 1, 1));
  });
  if (range.end == tier.layout.positions) sweep_left(given);
}

template <class T>
void next_pass(const Tier<T>& given) {
  const Tier<T> tier = given;
  in_groups(tier.layout.planes, [&](int first, auto size) HWY_ATTR {
    constexpr int group = decltype(size)::value;
    finish_columns<group>(tier, first, {0, tier.layout.positions}, Rightward<T, group>(tier, first),
                          Fetcher<T, (group + 3) / 2>(tier, 0, 1, 1));
  });
  sweep_left(given);
}

// The results in the row before a tile and at the position before it. They come from the chain and
// from the last tile, because the cells there may already hold the next filter's sums.
template <class T>
HWY_INLINE void fill_margin(const Tier<T>& tier, Positions range, const Planes<T> sums) {
  constexpr int n = lanes<T>;
  const BandLayout& layout = tier.layout;
  for (int p = 0; p < layout.planes; ++p) {
    T* const plane = sums.data + p * sums.plane_stride;
    const T* arriving = tier.band + layout.arriving + 2 * p * n;
    for (int x = range.first; x < range.end; ++x) {
      store(load(arriving + x * layout.arriving_size()),
            plane - sums.row_stride + (x - range.first) * n);
    }
    if (range.first == 0) {
      const int last = layout.positions - 1;
      ColumnSteps<T> steps;
      walk<1>(tier, p, {last, last + 1}, FinishedColumns<T, 1, false>(tier, p, steps),
              StripTile<T, 1>{{plane - n, sums.row_stride, 0}, last}, NoFetcher());
    }
    const T* saved = tier.band + layout.margin + p * layout.tier_rows * n;
    for (int row = 0; row < tier.rows; ++row) {
      T* before = plane + row * sums.row_stride - n;
      store(range.first == 0 ? rotated<T>(load(before), 1) : load(saved + row * n), before);
    }
  }
}

template <class T>
HWY_INLINE void save_margin(const Tier<T>& tier, Positions range, const Planes<T> sums) {
  constexpr int n = lanes<T>;
  for (int p = 0; p < tier.layout.planes; ++p) {
    const T* last = sums.data + p * sums.plane_stride + (range.count() - 1) * n;
    T* saved = tier.band + tier.layout.margin + p * tier.layout.tier_rows * n;
    for (int row = 0; row < tier.rows; ++row)
      store(load(last + row * sums.row_stride), saved + row * n);
  }
}

// A margin is for images alone, not for volumes.
template <class T>
void leave_tier(const Tier<T>& given, Positions range, const Planes<T>& sums, bool with_margin) {
  const Tier<T> tier = given;
  if (with_margin) fill_margin(tier, range, sums);
  in_groups(tier.layout.planes, [&](int first, auto size) HWY_ATTR {
    constexpr int group = decltype(size)::value;
    const StripTile<T, group> tile{
        {sums.data + first * sums.plane_stride, sums.row_stride, sums.plane_stride}, range.first};
    finish_columns<group>(tier, first, range, tile, Fetcher<T, group + 2>(tier, range.first, 0, 2));
  });
  if (with_margin) save_margin(tier, range, sums);
}

// Fetches the same cells of another slice.
template <class T, int vectors_a_cell>
struct SliceFetcher {
  std::uintptr_t at;
  std::uintptr_t step;

  HWY_INLINE void start_block() {}
  HWY_INLINE void fetch() {
    constexpr int lines = lines_in<T>(vectors_a_cell);
    SCALESIEVE_UNROLLED
    for (int i = 0; i < lines; ++i) prefetch(at + i * Lookahead::cache_line);
    at += step;
  }
};

// A sink: forward along z. In the first slice there is no step.
template <class T, int group>
struct Inward {
  std::ptrdiff_t weight;
  std::ptrdiff_t slice;
  int pass;
  bool has_step;

  HWY_INLINE void open(int /*x*/) {}
  HWY_INLINE void put(int /*row*/, T* cell, const Vector<T>* values) {
    const Vector<T> w = weight_in_pass(cell + weight, pass);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p, cell += lanes<T>) {
      store(has_step ? hn::MulAdd(w, load(cell - slice), values[p]) : values[p], cell);
    }
  }
};

// A sink: backward along z.
template <class T, int group>
struct Outward {
  std::ptrdiff_t weight;
  std::ptrdiff_t slice;
  int pass;

  HWY_INLINE void open(int /*x*/) {}
  HWY_INLINE void put(int /*row*/, T* cell, const Vector<T>* values) {
    const Vector<T> w = weight_in_pass(cell + slice + weight, pass);
    const Vector<T> rest = one_minus_square<T>(w);
    SCALESIEVE_UNROLLED
    for (int p = 0; p < group; ++p, cell += lanes<T>) {
      store(hn::MulAdd(w, load(cell + slice), rest * values[p]), cell);
    }
  }
};

// Finishes the columns of a tier in every slice, and scans along z while they are in cache.
template <class T>
void scan_depth(const Tier<T>& front, int depth, Positions range) {
  const BandLayout layout = front.layout;
  for (int step = 0; step < 2 * depth - 1; ++step) {
    const bool inward = step < depth;
    const int z = inward ? step : 2 * depth - 2 - step;
    const Tier<T> tier = front.in_slice(z);
    in_groups(layout.planes, [&](int first, auto size) HWY_ATTR {
      constexpr int group = decltype(size)::value;
      const std::ptrdiff_t weight = layout.weight(2) - first * lanes<T>;
      const SliceFetcher<T, group + 3> fetcher{
          reinterpret_cast<std::uintptr_t>(tier.blocks + range.first * layout.block) +
              (inward ? 1 : -1) * layout.slice * sizeof(T),
          layout.block * sizeof(T) / tier.rows};
      if (inward) {
        ColumnSteps<T> steps;
        walk<group>(tier, first, range, FinishedColumns<T, group>(tier, first, steps),
                    Inward<T, group>{weight, layout.slice, tier.pass, z > 0}, fetcher);
      } else {
        walk<group>(tier, first, range, StoredSums<T, group>(),
                    Outward<T, group>{weight, layout.slice, tier.pass}, fetcher);
      }
    });
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
