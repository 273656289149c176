// What the blur keeps of one plane of one tile between its two sweeps.
//
// With poles at the tile's faces, that is the sums at both ends of every line through it. A tile is
// scanned along z, then y, then x, so its sums for x must have been blurred along z and y, and
// those for y along z. The transforms commute, so that is done to the few pole sums, not to the
// tiles.
#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include "runtime/buffers.h"
#include "runtime/call.h"

namespace scalesieve::runtime {

class TileLayout {
 public:
  explicit TileLayout(const Grid& grid)
      : face_{std::ptrdiff_t{grid.tile_depth} * grid.tile_height,
              std::ptrdiff_t{grid.tile_depth} * grid.tile_width,
              grid.depth > 1 ? std::ptrdiff_t{grid.tile_height} * grid.tile_width : 0} {}

  // The lines along an axis, indexed by the other two coordinates with the later axis outermost.
  [[nodiscard]] std::ptrdiff_t face(int axis) const { return face_[axis]; }
  // The forward sums start here, and the backward sums follow them.
  [[nodiscard]] std::ptrdiff_t start(int axis) const {
    std::ptrdiff_t at = extremes_size;
    for (int before = 0; before < axis; ++before) at += 2 * face_[before];
    return at;
  }
  [[nodiscard]] std::ptrdiff_t end() const { return start(3); }

  template <class T>
  [[nodiscard]] PoleSums<T> sums(T* tile, int axis, std::ptrdiff_t line) const {
    return {tile + start(axis) + line, tile + start(axis) + face(axis) + line};
  }

 private:
  std::ptrdiff_t face_[3];
};

// The lowest and highest value of all tiles or bands. Each one's pole sums start with its own,
// which are NaN unless all is finite. Returns a `Status`.
template <class T>
int gather_extremes(const Grid& grid, const T* own, std::ptrdiff_t count, std::ptrdiff_t stride,
                    T* extremes) {
  const double largest =
      double{std::numeric_limits<T>::max()} / 2 / grid.width / grid.height / grid.depth;
  std::copy_n(own, 2, extremes);
  for (std::ptrdiff_t i = 0; i < count; ++i, own += stride) {
    if (!(own[0] > -largest && own[1] < largest)) return not_finite;
    extremes[0] = std::min(extremes[0], own[0]);
    extremes[1] = std::max(extremes[1], own[1]);
  }
  return ok;
}

// Turns every tile's own pole sums into those that it receives. Returns a `Status`.
template <class T>
int carry_through_grid(const Call* call, const Grid& grid, const Sigmas& sigmas,
                       const Buffer* pole_sums);

}  // namespace scalesieve::runtime
