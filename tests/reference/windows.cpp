#include "tests/reference/windows.h"

#include <array>
#include <cmath>

namespace scalesieve::reference {
namespace {

/// The mean over each window under weight(x, y, c, dx, dy).
template <class Weight>
Image window_mean(const Image& image, Index radius_x, Index radius_y, Weight weight) {
  return tabulate(image.shape, [&](Index x, Index y, Index c, Index z) {
    double sum = 0;
    double weights = 0;
    for (Index dy = -radius_y; dy <= radius_y; ++dy) {
      for (Index dx = -radius_x; dx <= radius_x; ++dx) {
        const double w = weight(x, y, c, dx, dy);
        sum += w * image.clamped(x + dx, y + dy, c, z);
        weights += w;
      }
    }
    return sum / weights;
  });
}

/// The guide's change from (x, y) to a neighbour, for channel c of the image.
double change(const Image& guide, Index x, Index y, Index c, Index dx, Index dy) {
  const Index own = guide.shape.channels == 1 ? 0 : c;
  return std::abs(guide.clamped(x + dx, y + dy, own) - guide.at(x, y, own));
}

using Colour = std::array<double, max_channels>;

double distance(const Colour& a, const Colour& b, Index channels) {
  double squares = 0;
  for (Index c = 0; c < channels; ++c) squares += (a[c] - b[c]) * (a[c] - b[c]);
  return std::sqrt(squares);
}

const Colour& most_central(const std::vector<Colour>& colours, Index channels,
                           const Colour& preferred, double slack) {
  std::vector<double> sums(colours.size());
  for (std::size_t i = 0; i < colours.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const double apart = distance(colours[i], colours[j], channels);
      sums[i] += apart;
      sums[j] += apart;
    }
  }
  const auto least = std::min_element(sums.begin(), sums.end());
  const Colour* best = &colours[least - sums.begin()];
  for (std::size_t i = 0; i < colours.size(); ++i) {
    if (sums[i] <= *least + slack &&
        distance(colours[i], preferred, channels) < distance(*best, preferred, channels)) {
      best = &colours[i];
    }
  }
  return *best;
}

}  // namespace

Image vector_median(const Image& image) { return vector_median(image, Image(image.shape, NAN), 0); }

Image vector_median(const Image& image, const Image& preferred, double slack) {
  const Index depth = image.shape.depth > 1 ? 3 : 1;
  const Index channels = image.shape.channels;
  Image result = preferred;
  std::vector<Colour> window(9 * depth);
  for_each_sample(with_channels(image.shape, 1), [&](Index x, Index y, Index, Index z) {
    for_each_sample({3, 3, channels, depth}, [&](Index i, Index j, Index c, Index k) {
      window[9 * k + 3 * j + i][c] = image.clamped(x + i - 1, y + j - 1, c, z + k - 1);
    });
    double* const pixel = &result.at(x, y, 0, z);
    Colour wanted{};
    std::copy_n(pixel, channels, wanted.begin());
    std::copy_n(most_central(window, channels, wanted, slack).begin(), channels, pixel);
  });
  return result;
}

Image gaussian(const Image& image, double sigma, int radius) {
  return window_mean(image, radius, radius, [&](Index, Index, Index, Index dx, Index dy) {
    return std::exp(-static_cast<double>(dx * dx + dy * dy) / (2 * sigma * sigma));
  });
}

Image box(const Image& image, int radius) {
  return window_mean(image, radius, radius, [](auto...) { return 1.0; });
}

Image range_filter(const Image& guide, const Image& image, double range_sigma, int radius_x,
                   int radius_y) {
  return window_mean(image, radius_x, radius_y, [&](Index x, Index y, Index c, Index dx, Index dy) {
    return std::exp(-std::pow(change(guide, x, y, c, dx, dy) / range_sigma, 2) / 2);
  });
}

Image symmetric_nearest(const Image& guide, const Image& image, bool median) {
  return tabulate(image.shape, [&](Index x, Index y, Index c, Index) {
    const auto nearer = [&](Index dx, Index dy) {
      const double ahead = change(guide, x, y, c, dx, dy);
      const double behind = change(guide, x, y, c, -dx, -dy);
      const double a = image.clamped(x + dx, y + dy, c);
      const double b = image.clamped(x - dx, y - dy, c);
      if (ahead == behind) return (a + b) / 2;
      return ahead < behind ? a : b;
    };
    std::array<double, 4> four = {nearer(1, 0), nearer(0, 1), nearer(1, 1), nearer(1, -1)};
    std::sort(four.begin(), four.end());
    return median ? (four[1] + four[2]) / 2 : (four[0] + four[1] + four[2] + four[3]) / 4;
  });
}

}  // namespace scalesieve::reference
