#include "runtime/stages/paper_tiles.h"

#include <algorithm>

#include "runtime/stages/paper_lines.h"

namespace scalesieve::runtime {
namespace {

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

template <class T>
int PaperTiles<T>::blur(const Call* call, int planes, const Sigmas& sigmas) const {
  const double sigma[] = {sigmas.x, sigmas.y, sigmas.z};
  int status = ok;
  for (int axis = 0; axis < 3 && status == ok; ++axis) {
    status = transform_with_paper_poles<T>(
        call, grid_, axis, planes, sigma[axis], false,
        [&](int line, int plane, auto visit) { along_line(axis, line, plane, visit); });
  }
  return status;
}

template class PaperTiles<float>;
template class PaperTiles<double>;

}  // namespace scalesieve::runtime
