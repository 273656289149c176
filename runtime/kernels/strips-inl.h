// Moves samples between rows and tiles of strips. The one transpose that puts a strip in each lane
// also parts the channels of interleaved pixels.
#pragma once

#include <utility>

#include "runtime/kernels/samples-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Where a run's samples belong in a row of the tile. The pattern repeats from pixel to pixel, so
// the table need only be a block longer than one.
template <class T>
struct Places {
  template <class S>
  HWY_INLINE Places(const StripRuns<S>& runs, std::ptrdiff_t plane_stride) {
    for (int i = 0, x = 0, c = 0; i < lanes<T> + runs.x_stride; ++i) {
      from_pixel[i] = c < runs.channels ? c * plane_stride + x * runs.pitch : -1;
      if (++c < runs.x_stride) continue;
      c = 0;
      ++x;
    }
  }

  std::ptrdiff_t from_pixel[lanes<T> + max_channels];  // negative for a skipped sample
};

// Calls `move(block, samples, stride, values, places, fetch)` for as many samples of a run as
// `Block` has columns, from `first` to `end` in every row. `places` tells how far from `values`
// they belong. `fetch` is to be called for each column. The last step overlaps the one before.
template <class Block, class S, class P, class Move>
HWY_INLINE void move_in_blocks(const StripRuns<S> runs, const Planes<P> tile,
                               const std::ptrdiff_t* places, int first, int end, Move move) {
  using T = std::remove_const_t<S>;
  constexpr int width = sizeof(Block) / sizeof(Vector<T>);
  constexpr int lines = lines_in<T>(width);

  const int line_step = runs.ahead_bytes * width / lines;
  const int last = end - width;
  // Strips that lie whole pages apart share a set of the L1 cache, and would push each other out.
  const std::ptrdiff_t strip_bytes = runs.strip_stride * sizeof(T);
  const std::ptrdiff_t near_step = strip_bytes % 4096 != 0 ? strip_bytes : 0;
  // In 16 binary places, which is exact for runs as short as these.
  const int inverse = divide_up(1 << 16, runs.x_stride);
  for (int row = 0; row < runs.rows; ++row) {
    S* samples = runs.data + row * runs.row_stride;
    P* values = tile.data + row * tile.row_stride;
    std::uintptr_t ahead = runs.ahead + row * runs.ahead_row_bytes + first * runs.ahead_bytes;
    for (int i = first; i < end; i += width) {
      const int at = std::min(i, last);
      const int pixel = at * inverse >> 16;
      // The end of the next block, or the start of the next row.
      const std::ptrdiff_t next =
          i < last ? std::min(i + width, last) + width - 1 : runs.row_stride;
      auto near = reinterpret_cast<std::uintptr_t>(samples) + next * sizeof(T);
      const auto fetch = [&](int column) SCALESIEVE_INLINED {
        if (column % (width / lines) == 0 && line_step != 0)
          prefetch(std::exchange(ahead, opaque(ahead + line_step)));
        if constexpr (width > quad<T>)
          prefetch<Cache::l1>(std::exchange(near, opaque(near + near_step)));
      };
      move(Block(), samples + at, runs.strip_stride, values + pixel * runs.pitch,
           places + (at - pixel * runs.x_stride), fetch);
    }
  }
}

template <class S, class P, class Move>
HWY_INLINE void move_runs(const StripRuns<S>& runs, const Planes<P>& tile, Move move) {
  using T = std::remove_const_t<S>;
  const Places<T> places(runs, tile.plane_stride);
  const int samples = runs.samples();
  int done = 0;
  if constexpr (quad<T> < lanes<T>) {
    if (samples >= lanes<T>) {
      // A few more samples, such as a margin's, are not worth a square.
      done = samples % lanes<T> <= quad<T> ? samples - samples % lanes<T> : samples;
      move_in_blocks<Square<T>>(runs, tile, places.from_pixel, 0, done, move);
    }
  }
  if (done < samples)
    move_in_blocks<Columns<T>>(runs, tile, places.from_pixel, done, samples, move);
}

template <class T>
void gather_strips(const StripRuns<const T>& from, const Mapping& mapping, const Planes<T>& to) {
  const Converter<T, T> converter(mapping);
  move_runs(from, to,
            [&](auto block, const T* samples, std::ptrdiff_t stride, T* values,
                const std::ptrdiff_t* places, auto fetch) SCALESIEVE_INLINED {
              block.load(samples, stride);
              block.transpose();
              constexpr int width = sizeof(block) / sizeof(Vector<T>);
              SCALESIEVE_UNROLLED
              for (int j = 0; j < width; ++j) {
                fetch(j);
                if (places[j] >= 0)
                  store(converter.to_working(Tag<T>(), block.at[j]), values + places[j]);
              }
            });
}

template <class T>
void scatter_strips(const Planes<const T>& from, const Mapping& mapping, const StripRuns<T>& to) {
  const Converter<T, T> converter(mapping);
  move_runs(to, from,
            [&](auto block, T* samples, std::ptrdiff_t stride, const T* values,
                const std::ptrdiff_t* places, auto fetch) SCALESIEVE_INLINED {
              constexpr int width = sizeof(block) / sizeof(Vector<T>);
              SCALESIEVE_UNROLLED
              for (int j = 0; j < width; ++j) {
                fetch(j);
                block.at[j] = converter.to_samples(Tag<T>(), load(values + places[j]));
              }
              block.transpose();
              block.store(samples, stride);
            });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
