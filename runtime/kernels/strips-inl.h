// Moves samples between rows and tiles of strips. The one transpose that puts a strip in each lane
// also parts the channels of interleaved pixels.
#pragma once

#include "runtime/kernels/samples-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Calls `move(samples, tile_row, places)` for each `quad` samples of a run, in every row. `places`
// tells where in the tile's row they belong; a skipped sample's place is negative. The last step
// overlaps the one before.
template <class S, class P, class Move>
HWY_INLINE void for_each_quad(const StripRuns<S>& given, const Planes<P> tile, Move move) {
  using T = std::remove_const_t<S>;
  const StripRuns<S> runs = given;
  std::ptrdiff_t places[longest_run];
  for (int c = 0; c < runs.x_stride; ++c) {
    for (int x = 0; x < runs.pixels; ++x) {
      places[x * runs.x_stride + c] = c < runs.channels ? c * tile.plane_stride + x * lanes<T> : -1;
    }
  }
  const int last = (runs.pixels - 1) * runs.x_stride + runs.channels - quad<T>;
  constexpr int lines = lines_in<T>(quad<T>);
  const int line_step = runs.ahead_bytes * quad<T> / lines;
  for (int row = 0; row < runs.rows; ++row) {
    S* samples = runs.data + row * runs.row_stride;
    P* values = tile.data + row * tile.row_stride;
    auto ahead = runs.ahead + row * runs.ahead_row_bytes;
    for (int i = 0; i < last + quad<T>; i += quad<T>) {
      SCALESIEVE_UNROLLED
      for (int line = 0; line < lines; ++line, ahead += line_step) prefetch(ahead);
      const int at = std::min(i, last);
      move(samples + at, runs.strip_stride, values, places + at);
    }
  }
}

template <class T>
void gather_strips(const StripRuns<const T>& from, const Mapping& mapping, const Planes<T>& to) {
  const Converter<T, T> converter(mapping);
  for_each_quad(from, to,
                [&](const T* samples, std::ptrdiff_t stride, T* values,
                    const std::ptrdiff_t* places) HWY_ATTR {
                  Columns<T> columns;
                  columns.load(samples, stride);
                  columns.transpose();
                  SCALESIEVE_UNROLLED
                  for (int j = 0; j < quad<T>; ++j) {
                    if (places[j] >= 0)
                      store(converter.to_working(Tag<T>(), columns.at[j]), values + places[j]);
                  }
                });
}

template <class T>
void scatter_strips(const Planes<const T>& from, const Mapping& mapping, const StripRuns<T>& to) {
  const Converter<T, T> converter(mapping);
  for_each_quad(to, from,
                [&](T* samples, std::ptrdiff_t stride, const T* values,
                    const std::ptrdiff_t* places) HWY_ATTR {
                  Columns<T> columns;
                  SCALESIEVE_UNROLLED
                  for (int j = 0; j < quad<T>; ++j) {
                    columns.at[j] = converter.to_samples(Tag<T>(), load(values + places[j]));
                  }
                  columns.transpose();
                  columns.store(samples, stride);
                });
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
