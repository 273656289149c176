// Moves samples between rows and tiles of segments. The one transpose that puts a segment in each
// lane also parts the channels of interleaved pixels.
#pragma once

#include "runtime/samples/convert-inl.h"
#include "runtime/transpose-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Where a run's samples belong in a row of the tile. The pattern repeats from pixel to pixel, so
// the table need only be a block longer than one.
template <class T>
struct Places {
  template <class S>
  HWY_INLINE Places(const SegmentRuns<S>& runs, std::ptrdiff_t plane_stride) {
    for (int i = 0, x = 0, c = 0; i < lanes<T> + runs.x_stride; ++i) {
      from_pixel[i] = c < runs.channels ? c * plane_stride + x * runs.pitch : -1;
      if (++c < runs.x_stride) continue;
      c = 0;
      ++x;
    }
  }

  std::ptrdiff_t from_pixel[lanes<T> + max_channels];  // negative for a skipped sample
};

// Calls `move(block, samples, stride, values, places, next)` for as many samples of a run as
// `Block` has columns, from `first` to `end` in every row. `places` tells how far from `values`
// they belong. The last step overlaps the one before.
template <class Block, class S, class P, class Move>
HWY_INLINE void move_in_blocks(const SegmentRuns<S> runs, const Planes<P> tile,
                               const std::ptrdiff_t* places, int first, int end, Move move) {
  using T = std::remove_const_t<S>;
  constexpr int width = sizeof(Block) / sizeof(Vector<T>);
  PrefetchCursor ahead;
  const int last = end - width;
  // In 16 binary places, which is exact for runs as short as these.
  const int inverse = divide_up(1 << 16, runs.x_stride);
  for (int row = 0; row < runs.rows; ++row) {
    S* samples = runs.data + row * runs.row_stride;
    P* values = tile.data + row * tile.row_stride;
    for (int i = first; i < end; i += width) {
      const int at = std::min(i, last);
      const int pixel = at * inverse >> 16;
      move(Block(), samples + at, runs.segment_stride, values + pixel * runs.pitch,
           places + (at - pixel * runs.x_stride), Prefetch<T, width, width>(ahead));
    }
  }
}

template <class S, class P, class Move>
HWY_INLINE void move_runs(const SegmentRuns<S>& runs, const Planes<P>& tile, Move move) {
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

// Grey or colour without gaps, where the compiler knows each sample's place. Calls `move(samples,
// place)` for each square, whose sample j belongs at `place(j)`. The last step overlaps the one
// before.
template <int channels, int pitch, class S, class P, class Move>
HWY_INLINE void move_in_squares(const SegmentRuns<S> runs, const Planes<P> tile, Move move) {
  using T = std::remove_const_t<S>;
  constexpr int n = lanes<T>;
  PrefetchCursor ahead;
  for (int row = 0; row < runs.rows; ++row) {
    P* values = tile.data + row * tile.row_stride;
    S* samples = runs.data + row * runs.row_stride;
    for (std::ptrdiff_t left = runs.pixels; left > 0; left -= n) {
      if (SCALESIEVE_RARELY(left < n)) {
        values -= (n - left) * pitch;
        samples -= (n - left) * channels;
      }
      const Prefetch<T, channels * n, channels> next(ahead);
      P* planes[channels] = {values};
      SCALESIEVE_UNROLLED
      for (int c = 1; c < channels; ++c) planes[c] = opaque(planes[c - 1] + tile.plane_stride);
      SCALESIEVE_UNROLLED
      for (int k = 0; k < channels; ++k) {
        next.fetch(k);
        move(samples + k * n, [&](int j) SCALESIEVE_INLINED {
          const int sample = k * n + j;
          return planes[sample % channels] + sample / channels * pitch;
        });
      }
      values = opaque(values + n * pitch);
      samples = opaque(samples + n * channels);
    }
  }
}

// Moves what it can that way, and leaves `runs` and `tile` with the rest. The widest vectors hide
// the cost of looking up places.
template <int pitch, class S, class P, class Move>
HWY_INLINE void move_usual_runs(SegmentRuns<S>& runs, Planes<P>& tile, Move move) {
  using T = std::remove_const_t<S>;
  constexpr int n = lanes<T>;
  if constexpr (1 < n && n <= 2 * quad<T>) {
    const int channels = runs.channels;
    if (runs.pitch != pitch || runs.x_stride != channels || runs.pixels < n ||
        (channels != 1 && channels != 3)) {
      return;
    }
    // A few more samples, such as a margin's, are not worth a step.
    const int over = runs.pixels % n;
    const int left = over * channels <= n ? over : 0;
    SegmentRuns<S> whole = runs;
    whole.pixels -= left;
    channels == 1 ? move_in_squares<1, pitch>(whole, tile, move)
                  : move_in_squares<3, pitch>(whole, tile, move);
    const int rest = left > 0 ? std::max(left, divide_up(quad<T>, channels)) : 0;
    runs.data += (runs.pixels - rest) * channels;
    tile.data += (runs.pixels - rest) * pitch;
    runs.pixels = rest;
  }
}

// Brings the square that lies `ahead` into the nearest cache. With the widest vectors, there are
// more segments than the CPU follows by itself.
template <class T>
HWY_INLINE void fetch_square(const T* samples, std::ptrdiff_t ahead, std::ptrdiff_t stride) {
  std::uintptr_t at = reinterpret_cast<std::uintptr_t>(samples) + ahead * sizeof(T);
  SCALESIEVE_UNROLLED
  for (int j = 0; j < lanes<T>; ++j, at = opaque(at + stride * sizeof(T)))
    fetch_line<Cache::l1>(at);
}

template <class T>
void gather_segments(const SegmentRuns<const T>& runs, const Mapping& mapping,
                     const Planes<T>& tile) {
  const Converter<T, T> converter(mapping);
  SegmentRuns<const T> from = runs;
  Planes<T> to = tile;
  move_usual_runs<lanes<T>>(from, to, [&](const T* samples, auto place) SCALESIEVE_INLINED {
    Square<T> square;
    square.load_transposed(samples, from.segment_stride);
    SCALESIEVE_UNROLLED
    for (int j = 0; j < lanes<T>; ++j)
      store(converter.to_working(Tag<T>(), square.at[j]), place(j));
  });
  if (from.pixels == 0) return;
  move_runs(from, to,
            [&](auto block, const T* samples, std::ptrdiff_t stride, T* values,
                const std::ptrdiff_t* places, auto next) SCALESIEVE_INLINED {
              block.load(samples, stride);
              if constexpr (sizeof(block) >= cache_line * lanes<T>)
                fetch_square(samples, from.row_stride, stride);
              block.transpose();
              constexpr int width = sizeof(block) / sizeof(Vector<T>);
              SCALESIEVE_UNROLLED
              for (int j = 0; j < width; ++j) {
                next.fetch(j);
                if (places[j] >= 0)
                  store(converter.to_working(Tag<T>(), block.at[j]), values + places[j]);
              }
            });
}

template <class T>
void scatter_segments(const Planes<const T>& tile, const Mapping& mapping,
                      const SegmentRuns<T>& runs) {
  const Converter<T, T> converter(mapping);
  Planes<const T> from = tile;
  SegmentRuns<T> to = runs;
  const auto scatter = [&](T* samples, auto place) SCALESIEVE_INLINED {
    Square<T> square;
    SCALESIEVE_UNROLLED
    for (int j = 0; j < lanes<T>; ++j)
      square.at[j] = converter.to_samples(Tag<T>(), load(place(j)));
    square.transpose();
    square.store(samples, to.segment_stride);
  };
  move_usual_runs<lanes<T>>(to, from, scatter);
  move_usual_runs<blur_block_rows>(to, from, scatter);
  if (to.pixels == 0) return;
  move_runs(to, from,
            [&](auto block, T* samples, std::ptrdiff_t stride, const T* values,
                const std::ptrdiff_t* places, auto next) SCALESIEVE_INLINED {
              constexpr int width = sizeof(block) / sizeof(Vector<T>);
              SCALESIEVE_UNROLLED
              for (int j = 0; j < width; ++j) {
                next.fetch(j);
                block.at[j] = converter.to_samples(Tag<T>(), load(values + places[j]));
              }
              block.transpose();
              block.store(samples, stride);
            });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
