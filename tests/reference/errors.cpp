#include "tests/reference/errors.h"

#include <cmath>
#include <limits>
#include <stdexcept>

namespace scalesieve::reference {
namespace {

double beyond_rounding(double actual, double expected, SampleType type) {
  if (std::isnan(actual - expected)) return std::numeric_limits<double>::infinity();
  double rounding = std::abs(expected) * (type == SampleType::float32 ? 0x1p-24 : 0x1p-53);
  if (type == SampleType::uint8 || type == SampleType::uint16) {
    expected = std::clamp(expected, 0.0, type == SampleType::uint8 ? 255.0 : 65535.0);
    rounding = 0.5;
  }
  return std::max(0.0, std::abs(actual - expected) - rounding);
}

std::vector<double> all_errors(const ConstView& actual, const Image& expected, double range) {
  if (actual.shape() != expected.shape) throw std::logic_error("the shapes differ");
  std::vector<double> all = Image(actual).samples;
  for (std::size_t i = 0; i < all.size(); ++i) {
    all[i] = beyond_rounding(all[i], expected.samples[i], actual.type()) / range;
  }
  return all;
}

}  // namespace

Errors errors(const ConstView& actual, const Image& expected, double range) {
  std::vector<double> all = all_errors(actual, expected, range);
  const auto last_held = all.end() - 1 - static_cast<Index>(all.size() / 1000);
  std::nth_element(all.begin(), last_held, all.end());
  return {*std::max_element(last_held, all.end()), *last_held};
}

double psnr(const Image& actual, const Image& expected) {
  Image squares = actual - expected;
  for (std::size_t i = 0; i < squares.samples.size(); ++i) {
    double& error = squares.samples[i];
    if (error != 0) error = std::pow(error / std::max(actual.samples[i], expected.samples[i]), 2);
  }
  return -10 * std::log10(mean(squares));
}

int extrema(const Image& signal) {
  int turns = 0;
  double last = 0;
  for (std::size_t i = 1; i < signal.samples.size(); ++i) {
    const double change = signal.samples[i] - signal.samples[i - 1];
    if (std::abs(change) < 1e-13) continue;  // flat, to rounding
    turns += change * last < 0 ? 1 : 0;
    last = change;
  }
  return turns;
}

}  // namespace scalesieve::reference
