// The filters with a fixed window, which repeat the border pixel.
#pragma once

#include "tests/reference/image.h"

namespace scalesieve::reference {

Image vector_median(const Image& image);
Image gaussian(const Image& image, double sigma, int radius);
Image box(const Image& image, int radius);

/// In these two, `guide` has one channel or as many as `image`.
Image range_filter(const Image& guide, const Image& image, double range_sigma, int radius_x,
                   int radius_y);
Image symmetric_nearest(const Image& guide, const Image& image, bool median);

}  // namespace scalesieve::reference
