// Edges and extrema that a kernel makes up: Fig. 1 of the 2021 paper and Fig. 9 of the 2017 paper.
#include <array>
#include <cmath>
#include <functional>

#include "apps/experiments/experiments.h"
#include "apps/experiments/rivals.h"
#include "tests/reference/errors.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {
namespace {

using Kernel = std::function<Image(const Image&, double sigma)>;

Image l1_blur(const Image& image, double sigma) {
  return filtered(image, Recipe("blur", {{"sigma", sigma}}));
}

/// With the 2021 paper's radius.
Image box_of_scale(const Image& image, double sigma) {
  return box_blur(image, std::lround(std::sqrt(3) * sigma));
}

/// The self-guided grey filter of the 2017 paper's Eq. 9, on a box.
Image box_guided(const Image& image, double sigma, double epsilon) {
  const Image mean = box_of_scale(image, sigma);
  const Image variance = box_of_scale(image * image, sigma) - mean * mean;
  return mean + (image - mean) * variance / (variance + epsilon);
}

/// A grey picture, a row a line.
void write_picture(const std::string& name, const Image& image) {
  Table table(name, {});
  for (Index y = 0; y < image.shape.height; ++y) {
    Row row(image.shape.width);
    for (Index x = 0; x < image.shape.width; ++x) row[x] = scientific(image.at(x, y), 4);
    table.add(row);
  }
}

void write_gradient(const std::string& name, const Image& image) {
  write_picture(name, reference::tabulate(image.shape, [&](Index x, Index y, auto...) {
                  return std::hypot(image.clamped(x + 1, y) - image.clamped(x - 1, y),
                                    image.clamped(x, y + 1) - image.clamped(x, y - 1)) /
                         2;
                }));
}

void write_row(const std::string& name, const Image& input, const Image& by_box,
               const Image& ours) {
  write_picture(name + "-input", input);
  write_gradient(name + "-box", by_box);
  write_gradient(name + "-ours", ours);
}

Image discs(const Shape& shape) {
  return reference::tabulate(shape, [&](Index x, Index y, auto...) {
    const Index cell = shape.width / 3;
    const double radius = std::array{2.0, 7.0, 22.0}.at(x / cell % 3);
    return std::hypot(x % cell - cell / 2, y - shape.height / 2) < radius ? 1 : 0;
  });
}

/// A few narrow peaks on a gentle slope.
Image peaks(unsigned seed) {
  const Image places = reference::noise({6, 2}, seed);
  return reference::tabulate({400, 1}, [&](Index x, auto...) {
    const double position = static_cast<double>(x) / 400;
    double sum = position / 10;
    for (Index i = 0; i < places.shape.width; ++i) {
      sum += places.at(i, 1) * std::exp(-std::pow((position - places.at(i, 0)) * 200, 2));
    }
    return sum;
  });
}

Row count_new_extrema(const std::string& name, const Kernel& blur) {
  int more_than_input = 0;
  int more_than_finer = 0;
  for (unsigned seed = 0; seed < 1000; ++seed) {
    const Image signal = peaks(seed);
    std::vector<int> counts = {extrema(signal)};
    for (const double sigma : {1, 2, 4, 8, 16, 32}) counts.push_back(extrema(blur(signal, sigma)));
    more_than_input += *std::max_element(counts.begin(), counts.end()) > counts[0] ? 1 : 0;
    more_than_finer += std::is_sorted(counts.rbegin(), counts.rend()) ? 0 : 1;
  }
  return {name, std::to_string(more_than_input), std::to_string(more_than_finer)};
}

}  // namespace

void phantom_edges(const Image& photo) {
  constexpr double sigma = 8;
  const Image grey = brightness(photo);
  const Image shapes = discs({300, 200});
  write_row("discs", shapes, box_of_scale(shapes, sigma), l1_blur(shapes, sigma));
  write_row("blur", grey, box_of_scale(grey, sigma), l1_blur(grey, sigma));
  constexpr double epsilon = 0.04;
  const Recipe guided("guided", {{"sigma", sigma}, {"epsilon", epsilon}, {"range", 1.0}});
  const auto detail = [width = grey.shape.width, height = grey.shape.height](const Image& image) {
    return Image(image.view().crop(width * 3 / 10, height / 2, width * 2 / 5, height * 2 / 5));
  };
  write_row("guided", detail(grey), detail(box_guided(grey, sigma, epsilon)),
            detail(filtered(grey, guided)));

  Table table("extrema", {"kernel", "more extrema than the input", "more than at the σ before"});
  table.add(count_new_extrema("`blur`", l1_blur));
  table.add(count_new_extrema("box", box_of_scale));
}

}  // namespace scalesieve::experiments
