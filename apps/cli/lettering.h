// Captions in a small built-in font, so that the command needs no font file.
#pragma once

#include <string>

#include "image_io/image.h"

namespace scalesieve::cli {

inline constexpr std::ptrdiff_t text_height = 9;

/// In pixels at scale 1.
std::ptrdiff_t text_width(const std::string& text);

/// In black on an 8-bit image that has room for it. The font has lower-case letters, digits and
/// ".-+σ"; anything else is a blank.
void draw_text(const std::string& text, std::ptrdiff_t left, std::ptrdiff_t top,
               std::ptrdiff_t scale, io::Image& image);

}  // namespace scalesieve::cli
