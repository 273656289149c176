// Algorithm 5 with the paper's poles, for the blur and the joint filter alike. Those poles span
// whole lines, so tiles are only stored on the way in and loaded on the way out, and everything
// happens in between.
#pragma once

#include <array>
#include <cstddef>

#include "runtime/buffers.h"
#include "runtime/call.h"

namespace scalesieve::runtime {

// Sample i along an axis lies at i / period * between + i % period * within.
struct StoredAxis {
  int extent;
  int period;
  std::ptrdiff_t within;
  std::ptrdiff_t between;

  [[nodiscard]] std::ptrdiff_t offset(int i) const {
    return i / period * between + i % period * within;
  }
};

template <class T>
struct PaperPlanes {
  // Each copies `box` between a tile's plane and a stored one. A null tile stores ones.
  void store(const Box& box, const Buffer* tile, int tile_plane, int plane) const;
  void load(const Box& box, const Buffer* tile, int plane) const;

  // Transforms the first `planes` along an axis. If `weighted`, the plane `planes + axis` weighs
  // the step into each sample, and its logarithm is that step's length. Returns a `Status`.
  int transform(const Call* call, int axis, int planes, double sigma, bool weighted) const;

  T* data;
  std::array<StoredAxis, 3> axes;
  std::ptrdiff_t plane_stride;
  int segments;  // of a tile's row: its x is so many times that of a stored sample
};

}  // namespace scalesieve::runtime
