// EXIF orientation is applied to the pixels, so that it survives in formats that have no such tag.
#pragma once

#include "image_io/image.h"

namespace scalesieve::io {

/// The picture as it is displayed, with orientation 1 and metadata to match.
Image upright(Image image);

}  // namespace scalesieve::io
