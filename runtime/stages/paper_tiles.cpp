#include "runtime/stages/paper_tiles.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>

#include "runtime/paper_poles.h"

namespace scalesieve::runtime {
namespace {

constexpr int lines_per_task = 64;
// Stands for a weight of zero: exp(-750) is zero in double.
constexpr double longest_step = 750;

template <class Copy>
void for_each_row(const Grid& grid, const Box& box, Copy copy) {
  for (int z = 0; z < box.depth; ++z) {
    for (int y = 0; y < box.height; ++y) {
      copy(box.y + y, box.z + z, (std::ptrdiff_t{z} * grid.tile_height + y) * grid.tile_width);
    }
  }
}

}  // namespace

template <class T>
void PaperTiles<T>::store(const Grid& grid, const Box& box, const Buffer* tile, int plane,
                          T* stored) {
  for_each_row(grid, box, [&](int y, int z, std::ptrdiff_t at) {
    std::copy_n(element<T>(tile, box.x, y, plane, z), round_up(box.width, grid.lanes), stored + at);
  });
}

template <class T>
void PaperTiles<T>::fetch(const Grid& grid, const Box& box, const T* stored, const Buffer* tile,
                          int plane) {
  for_each_row(grid, box, [&](int y, int z, std::ptrdiff_t at) {
    std::copy_n(stored + at, round_up(box.width, grid.lanes), element<T>(tile, box.x, y, plane, z));
  });
}

// Calls `visit(j, sample)` for each sample of a line. Lines are numbered along the other two axes.
template <class T>
template <class Visit>
void PaperTiles<T>::along_line(int axis, int line, int plane, Visit visit) const {
  const int extent[] = {grid_.width, grid_.height, grid_.depth};
  const int tile[] = {grid_.tile_width, grid_.tile_height, grid_.tile_depth};
  const std::ptrdiff_t within[] = {1, tile[0], std::ptrdiff_t{tile[0]} * tile[1]};
  const std::ptrdiff_t between[] = {strides_[1], strides_[2], strides_[2] * tiles_down(grid_)};
  T* start = data_ + plane * strides_[0];
  for (int other = 0; other < 3; ++other) {
    if (other == axis) continue;
    const int position = line % extent[other];
    line /= extent[other];
    start += position / tile[other] * between[other] + position % tile[other] * within[other];
  }
  for (int first = 0; first < extent[axis]; first += tile[axis]) {
    T* samples = start + first / tile[axis] * between[axis];
    const int count = std::min(tile[axis], extent[axis] - first);
    for (int j = 0; j < count; ++j) visit(first + j, samples[j * within[axis]]);
  }
}

// Algorithm 5 on every line of an axis.
template <class T>
int PaperTiles<T>::transform(const Call* call, int axis, int planes, double sigma,
                             bool weighted) const {
  const int extent[] = {grid_.width, grid_.height, grid_.depth};
  const auto count = static_cast<std::size_t>(extent[axis]);
  if (count == 1) return ok;
  const auto lines = static_cast<int>(std::int64_t{extent[0]} * extent[1] * extent[2] / count);
  return parallel_for(call, divide_up(lines, lines_per_task), [&](int task) -> int {
    const Scratch<double> scratch(call, 2 * count + PaperPoles::scratch_bytes(count) / 8 + 1);
    if (scratch.data() == nullptr) return out_of_memory;
    double* const t = scratch.data();
    double* const values = t + count;
    std::iota(t, t + count, 0.0);
    std::optional<PaperPoles> poles;
    const int first = task * lines_per_task;
    for (int line = first; line < std::min(first + lines_per_task, lines); ++line) {
      if (weighted) {
        double position = 0;
        along_line(axis, line, planes + axis, [&](int j, T weight) {
          t[j] = position;
          position += weight > 0 ? -std::log(double{std::min(weight, T{1})}) : longest_step;
        });
      }
      if (weighted || !poles) poles.emplace(t, count, sigma, values + count);
      for (int plane = 0; plane < planes; ++plane) {
        along_line(axis, line, plane, [&](int j, T sample) { values[j] = sample; });
        poles->sum(values);
        along_line(axis, line, plane,
                   [&](int j, T& sample) { sample = static_cast<T>(values[j]); });
      }
    }
    return ok;
  });
}

template <class T>
int PaperTiles<T>::blur(const Call* call, int planes, const Sigmas& sigmas) const {
  const double sigma[] = {sigmas.x, sigmas.y, sigmas.z};
  int status = ok;
  for (int axis = 0; axis < 3 && status == ok; ++axis) {
    status = transform(call, axis, planes, sigma[axis], false);
  }
  return status;
}

// The weights' logarithms are distances in units of the first pass's sigma.
template <class T>
int PaperTiles<T>::joint(const Call* call, int planes, int passes) const {
  int status = ok;
  for (int step = 0; step < 3 * passes && status == ok; ++step) {
    status = transform(call, step % 3, planes, std::ldexp(1.0, -(step / 3)), true);
  }
  return status;
}

template class PaperTiles<float>;
template class PaperTiles<double>;

}  // namespace scalesieve::runtime
