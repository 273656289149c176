// Changes between the ways in which formats store opacity.
#pragma once

#include "image_io/image.h"

namespace scalesieve::io {

/// Makes an image's opacity straight or premultiplied. One without opacity is left alone.
void associate_alpha(Image& image, Alpha wanted);

/// The colour channels as they are stored.
Image without_alpha(Image image);

/// Straight colour, and black where nothing is visible, so that hidden colour has no effect.
Image visible_color(Image image);

}  // namespace scalesieve::io
