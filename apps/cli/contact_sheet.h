#pragma once

#include <string>
#include <vector>

#include "image_io/image.h"

namespace scalesieve::cli {

struct Tile {
  std::string caption;
  /// 8-bit RGB; all of one size.
  io::Image picture;
};

/// The tiles row by row, each under its caption.
io::Image contact_sheet(const std::vector<Tile>& tiles, std::size_t columns);

}  // namespace scalesieve::cli
