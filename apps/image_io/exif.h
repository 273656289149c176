// The few EXIF fields that describe pixels. A block starts at its TIFF header; a damaged one is
// read as far as it goes.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "image_io/metadata.h"

namespace scalesieve::io {

/// 1 to 8; 1 if the block gives none.
int exif_orientation(std::string_view exif);

std::optional<Resolution> exif_resolution(std::string_view exif);

/// The block for the same picture stored upright. Its thumbnail, which shows the unfiltered
/// picture, is erased. Nothing moves, since maker notes hold offsets.
std::string upright_exif(std::string exif);

/// XMP can repeat the orientation.
std::string upright_xmp(std::string xmp);

}  // namespace scalesieve::io
