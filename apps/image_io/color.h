// Colour spaces, through Little CMS.
#pragma once

#include <string>

#include "image_io/image.h"

namespace scalesieve::io {

/// The image's profile, or one that says the same as its gamma and chromaticities, for formats
/// that hold only profiles. Empty for sRGB and for an unknown space.
std::string icc_profile_of(const Metadata& metadata);

/// Brings linear floating-point RGB from the primaries of its chromaticities or profile to sRGB's.
void to_srgb_primaries(Image& image);

}  // namespace scalesieve::io
