// The filters with a fixed window, which repeat the border pixel.
#pragma once

#include "tests/reference/image.h"

namespace scalesieve::reference {

Image vector_median(const Image& image);
/// Of a window's pixels whose summed distance is within `slack` of the least, the one nearest to
/// `preferred`. Where that is NaN, the one with the least.
Image vector_median(const Image& image, const Image& preferred, double slack);

Image gaussian(const Image& image, double sigma, int radius);
Image box(const Image& image, int radius);

/// In these two, `guide` has one channel or as many as `image`.
Image range_filter(const Image& guide, const Image& image, double range_sigma, int radius_x,
                   int radius_y);
Image symmetric_nearest(const Image& guide, const Image& image, bool median);

}  // namespace scalesieve::reference
