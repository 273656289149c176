// Sizes that cross the seams of this build's tiling on the target in use.
#pragma once

#include <vector>

#include "runtime/tiling.h"
#include "tests/reference/image.h"

namespace scalesieve::testing {

using reference::Index;

/// The least extents at which every kind of tile, and of band, comes `count` times or more in both
/// precisions, with the last one cut short.
Index width_across(int count, Index depth);
Index height_across(int count, Index depth);
Index depth_across(int count);

/// For each kind of tile and each precision, the width of two whole tiles.
std::vector<Index> widths_of_whole_tiles();

/// Replaces the build's tile sizes while it lives.
class TileSettings {
 public:
  explicit TileSettings(const runtime::TileSizes& sizes) { runtime::tile_sizes() = sizes; }
  ~TileSettings() { runtime::tile_sizes() = before_; }
  TileSettings(const TileSettings&) = delete;
  TileSettings& operator=(const TileSettings&) = delete;

 private:
  runtime::TileSizes before_ = runtime::tile_sizes();
};

}  // namespace scalesieve::testing
