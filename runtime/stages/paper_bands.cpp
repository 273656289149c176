#include "runtime/stages/paper_bands.h"

#include "runtime/stages/paper_lines.h"

namespace scalesieve::runtime {
namespace {

// Calls `visit(stored, in_tile)` for each vector of a tile's planes, stored from the plane `first`.
template <class T, class P, class Visit>
void for_each_vector(const Tier<T>& tier, Positions range, int first, int planes,
                     const Planes<P>& tile, Visit visit) {
  const int lanes = tier.layout.lanes;
  for (int x = range.first; x < range.end; ++x) {
    for (int row = 0; row < tier.rows; ++row) {
      P* in_tile = tile.data + row * tile.row_stride + (x - range.first) * lanes;
      for (int p = 0; p < planes; ++p)
        visit(tier.blocks + tier.layout.vector_at(x, row, first + p),
              in_tile + p * tile.plane_stride);
    }
  }
}

template <class T>
T& sample_at(const Bands<T>& bands, const int* at, int plane) {
  const BandLayout& layout = bands.layout;
  const Visit visit = bands.strips.visit(at[1] / layout.rows);
  return bands.blocks(
      visit)[at[2] * layout.slice +
             layout.vector_at(at[0] % layout.positions, at[1] - visit.first_row, plane) +
             at[0] / layout.positions];
}

}  // namespace

template <class T>
void PaperBands<T>::enter(const Tier<T>& tier, Positions range, const Planes<const T>& values,
                          const Planes<T>& weights) {
  const BandLayout& layout = tier.layout;
  const auto copy = [&](T* stored, const T* from) { std::copy_n(from, layout.lanes, stored); };
  for_each_vector(tier, range, 0, layout.planes - 1, values, copy);
  for_each_vector(tier, range, layout.planes - 1, 1, values,
                  [&](T* stored, const T*) { std::fill_n(stored, layout.lanes, T{1}); });
  if (weights.data != nullptr)
    for_each_vector(tier, range, layout.planes, layout.axes, weights, copy);
}

// The weights' logarithms are distances in units of the first pass's sigma.
template <class T>
int PaperBands<T>::run_passes(const Call* call, const Bands<T>& bands, int passes) {
  const Grid& grid = bands.strips.grid;
  const int extent[] = {grid.width, grid.height, grid.depth};
  int status = ok;
  for (int step = 0; step < 3 * passes && status == ok; ++step) {
    const int axis = step % 3;
    const auto along_line = [&](int line, int plane, auto visit) {
      int at[3] = {};
      for (int other = 0; other < 3; ++other) {
        if (other == axis) continue;
        at[other] = line % extent[other];
        line /= extent[other];
      }
      for (; at[axis] < extent[axis]; ++at[axis]) visit(at[axis], sample_at(bands, at, plane));
    };
    status = transform_with_paper_poles<T>(call, grid, axis, bands.layout.planes,
                                           std::ldexp(1.0, -(step / 3)), true, along_line);
  }
  return status;
}

template <class T>
void PaperBands<T>::leave(const Tier<T>& tier, Positions range, const Planes<T>& sums) {
  for_each_vector(tier, range, 0, tier.layout.planes, sums,
                  [&](const T* stored, T* to) { std::copy_n(stored, tier.layout.lanes, to); });
}

template struct PaperBands<float>;
template struct PaperBands<double>;

}  // namespace scalesieve::runtime
