// What the blur keeps of one plane of one tile between its two sweeps.
//
// With poles at the tile's faces, that is the sums at both ends of every line through it. A tile is
// scanned along z, then y, then x, so its x ends must have been blurred along z and y, and its y
// ends along z. The transforms commute, so the chain does that to the few ends, not to the tiles.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

#include "runtime/call.h"
#include "runtime/contract.h"
#include "runtime/stages/buffers.h"

namespace scalesieve::runtime {

class UniformRecord {
 public:
  // The record starts with the plane's lowest and highest value, which are NaN unless all is
  // finite.
  static constexpr std::ptrdiff_t header = uniform_header;

  explicit UniformRecord(const Grid& grid)
      : face_{std::ptrdiff_t{grid.tile_depth} * grid.tile_height,
              std::ptrdiff_t{grid.tile_depth} * grid.tile_width,
              grid.depth > 1 ? std::ptrdiff_t{grid.tile_height} * grid.tile_width : 0} {}

  // The lines along an axis, indexed by the other two coordinates with the later axis outermost.
  [[nodiscard]] std::ptrdiff_t face(int axis) const { return face_[axis]; }
  // The forward ends start here, and the backward ends follow them.
  [[nodiscard]] std::ptrdiff_t start(int axis) const {
    std::ptrdiff_t at = header;
    for (int before = 0; before < axis; ++before) at += 2 * face_[before];
    return at;
  }
  [[nodiscard]] std::ptrdiff_t end() const { return start(3); }

  template <class T>
  [[nodiscard]] Ends<T> ends(T* record, int axis, std::ptrdiff_t line) const {
    return {record + start(axis) + line, record + start(axis) + face(axis) + line};
  }

 private:
  std::ptrdiff_t face_[3];
};

// All sums use the weight as rounded to T, so that a constant image stays constant.
template <class T>
double rounded_weight(double sigma) {
  return static_cast<T>(std::exp(-1 / sigma));
}

// The lowest and highest value in the headers of all records. Returns a `Status`.
template <class T>
int gather_extremes(const Grid& grid, const T* record, std::ptrdiff_t count, std::ptrdiff_t stride,
                    T* extremes) {
  const double largest =
      double{std::numeric_limits<T>::max()} / 2 / grid.width / grid.height / grid.depth;
  std::copy_n(record, 2, extremes);
  for (std::ptrdiff_t i = 0; i < count; ++i, record += stride) {
    if (!(record[0] > -largest && record[1] < largest)) return not_finite;
    extremes[0] = std::min(extremes[0], record[0]);
    extremes[1] = std::max(extremes[1], record[1]);
  }
  return ok;
}

// The D_j and E_j of Eq. 12, exactly: turns each tile's sums into those of all earlier and of all
// later tiles. `across` is the weight across a tile.
template <class T>
void chain_lines(const Ends<T>& ends, std::ptrdiff_t lines, int tiles, std::ptrdiff_t tile_stride,
                 T across);

// Turns every tile's own ends into those it receives. `weights` holds exp(-1 / sigma) an axis.
template <class T>
int chain_tiles(const Call* call, const Grid& grid, const T* weights, const Buffer* records);

}  // namespace scalesieve::runtime
