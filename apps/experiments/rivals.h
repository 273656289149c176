// The filters that the papers compare with.
#pragma once

#include "tests/reference/image.h"

namespace scalesieve::experiments {

// These work along x on an image of one row, and mirror it at its ends.

/// The L2 Gaussian exp(-d^2 / (2 sigma^2)) at one position, by a direct sum.
double gaussian_at(const reference::Image& row, double sigma, reference::Index x,
                   reference::Index channel);

/// One moving average with the variance of that Gaussian.
reference::Image moving_average(const reference::Image& row, double sigma);

/// Deriche's fourth-order approximation of that Gaussian, as the one recursion that is usual, or as
/// the sum of its first-order sections. They differ only in rounding.
enum class DericheForm { direct, parallel };
reference::Image deriche(const reference::Image& row, double sigma, DericheForm form);

/// The mean of the part of a square window that lies inside the image.
reference::Image box_blur(const reference::Image& image, reference::Index radius);

}  // namespace scalesieve::experiments
