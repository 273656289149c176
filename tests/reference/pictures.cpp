#include "tests/reference/pictures.h"

#include <cmath>
#include <random>

namespace scalesieve::reference {

Image noise(const Shape& shape, unsigned seed) {
  std::mt19937_64 bits(seed);
  return tabulate(shape, [&](auto...) { return static_cast<double>(bits() >> 11U) * 0x1p-53; });
}

Image picture(const Shape& shape, unsigned seed) {
  const Image patches = noise({17, 13, shape.channels, 3}, seed + 1000);
  const Image grain = noise(shape, seed);
  return tabulate(shape, [&](Index x, Index y, Index c, Index z) {
    const double patch = patches.at((4 * x + y) / 45 % 17, (5 * y + x) / 37 % 13, c, z / 4 % 3);
    return std::floor((0.8 * patch + 0.2 * grain.at(x, y, c, z)) * 0x1p16) * 0x1p-16;
  });
}

Image integer_picture(const Shape& shape, unsigned seed, double top) {
  return map(picture(shape, seed), [top](double v) { return std::round(v * top); });
}

Image step(const Shape& shape, double low, double high) {
  return tabulate(shape, [&](Index x, auto...) { return x < shape.width / 2 ? low : high; });
}

Image coordinates(const Shape& shape, double spacing_x, double spacing_y) {
  return tabulate(with_channels(shape, 2), [&](Index x, Index y, Index c, Index) {
    return c == 0 ? static_cast<double>(x) * spacing_x : static_cast<double>(y) * spacing_y;
  });
}

}  // namespace scalesieve::reference
