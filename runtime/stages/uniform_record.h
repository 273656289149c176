// What the blur keeps of one plane of one tile between its two sweeps.
//
// With poles at the tile's faces, that is the sums at both ends of every line through it. A tile is
// scanned along z, then y, then x, so its x ends must have been blurred along z and y, and its y
// ends along z. The transforms commute, so the chain does that to the few ends, not to the tiles.
#pragma once

#include <cstddef>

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

// Turns every tile's own ends into those it receives. `weights` holds exp(-1 / sigma) an axis.
template <class T>
int chain_tiles(const Call* call, const Grid& grid, const T* weights, const Buffer* records);

}  // namespace scalesieve::runtime
