// Seeded inputs, the same with every standard library.
#pragma once

#include "tests/reference/image.h"

namespace scalesieve::reference {

/// Uniform in [0, 1), with all 53 bits in use.
Image noise(const Shape& shape, unsigned seed = 1);

/// Slanted patches of colour under noise, in 0..1. Samples are multiples of 2^-16, which float32
/// holds exactly even after a shift by a small integer.
Image picture(const Shape& shape, unsigned seed = 1);

/// `picture` in whole numbers from 0 to `top`.
Image integer_picture(const Shape& shape, unsigned seed = 1, double top = 255);

/// `low` in the left half and `high` in the right.
Image step(const Shape& shape, double low, double high);

/// Each pixel's x and y.
Image coordinates(const Shape& shape, double spacing_x = 1, double spacing_y = 1);

}  // namespace scalesieve::reference
