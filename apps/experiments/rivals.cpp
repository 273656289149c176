#include "apps/experiments/rivals.h"

#include <array>
#include <cmath>
#include <complex>
#include <numeric>

namespace scalesieve::experiments {
namespace {

using reference::Image;
using reference::Index;
using Complex = std::complex<double>;
using Signal = std::vector<double>;

double mirrored(const Image& row, Index x, Index channel) {
  const Index period = 2 * row.shape.width;
  const Index phase = (x % period + period) % period;
  return row.at(std::min(phase, period - 1 - phase), 0, channel);
}

/// Applies `filter` to each channel, extended by `margin` at both ends.
template <class Filter>
Image filter_extended(const Image& row, Index margin, Filter filter) {
  Image result(row.shape);
  Signal signal(row.shape.width + 2 * margin);
  for (Index c = 0; c < row.shape.channels; ++c) {
    for (Index x = -margin; x < row.shape.width + margin; ++x)
      signal[x + margin] = mirrored(row, x, c);
    const Signal filtered = filter(signal);
    for (Index x = 0; x < row.shape.width; ++x) result.at(x, 0, c) = filtered[x + margin];
  }
  return result;
}

/// The impulse response at d >= 0 is the sum of gain * pole^d over four sections.
struct Section {
  Complex gain;
  Complex pole;
};
using Sections = std::array<Section, 4>;

/// The constants of Deriche, "Recursively implementing the Gaussian and its derivatives", 1993.
Sections deriche_sections(double sigma) {
  Section a = {Complex(0.84, 1.8675), std::exp(-Complex(1.783, 0.6318) / sigma)};
  Section b = {Complex(-0.34015, -0.1299), std::exp(-Complex(1.723, 1.997) / sigma)};
  const auto area_of = [](const Section& s) {
    return (s.gain * (1.0 + s.pole) / (1.0 - s.pole)).real();
  };
  const double area = 2 * (area_of(a) + area_of(b));
  a.gain /= area;
  b.gain /= area;
  return {a, {std::conj(a.gain), std::conj(a.pole)}, b, {std::conj(b.gain), std::conj(b.pole)}};
}

Signal causal_parallel(const Signal& signal, const Sections& sections) {
  Signal result(signal.size());
  for (const Section& section : sections) {
    Complex sum;
    for (std::size_t i = 0; i < signal.size(); ++i) {
      sum = sum * section.pole + signal[i];
      result[i] += (section.gain * sum).real();
    }
  }
  return result;
}

Signal causal_direct(const Signal& signal, const Sections& sections) {
  // The sections over a common denominator, as polynomials in the delay.
  std::array<Complex, 5> numerator = {};
  std::array<Complex, 5> denominator = {1};
  for (const Section& section : sections) {
    for (std::size_t k = 4; k > 0; --k) {
      numerator[k] += section.gain * denominator[k] - section.pole * numerator[k - 1];
      denominator[k] -= section.pole * denominator[k - 1];
    }
    numerator[0] += section.gain;
  }
  Signal result(signal.size());
  for (std::size_t i = 4; i < signal.size(); ++i) {
    double sum = 0;
    for (std::size_t k = 0; k < 4; ++k) sum += numerator[k].real() * signal[i - k];
    for (std::size_t k = 1; k < 5; ++k) sum -= denominator[k].real() * result[i - k];
    result[i] = sum;
  }
  return result;
}

}  // namespace

double gaussian_at(const Image& row, double sigma, Index x, Index channel) {
  const auto radius = static_cast<Index>(9 * sigma);
  double sum = 0;
  double weights = 0;
  for (Index d = -radius; d <= radius; ++d) {
    const double weight = std::exp(-static_cast<double>(d * d) / (2 * sigma * sigma));
    sum += weight * mirrored(row, x + d, channel);
    weights += weight;
  }
  return sum / weights;
}

Image moving_average(const Image& row, double sigma) {
  const auto radius = static_cast<Index>(std::sqrt(3) * sigma);
  return filter_extended(row, radius + 1, [radius](Signal signal) {
    std::partial_sum(signal.begin(), signal.end(), signal.begin());
    Signal result(signal.size());
    for (Index i = radius + 1; i + radius < static_cast<Index>(signal.size()); ++i) {
      result[i] =
          (signal[i + radius] - signal[i - radius - 1]) / static_cast<double>(2 * radius + 1);
    }
    return result;
  });
}

Image deriche(const Image& row, double sigma, DericheForm form) {
  const Sections sections = deriche_sections(sigma);
  const auto causal = form == DericheForm::direct ? causal_direct : causal_parallel;
  const double centre = 2 * (sections[0].gain + sections[2].gain).real();
  // The response has fallen to 1e-15 after 20 sigmas.
  return filter_extended(row, static_cast<Index>(20 * sigma), [&](const Signal& signal) {
    Signal result = causal(signal, sections);
    const Signal backwards = causal({signal.rbegin(), signal.rend()}, sections);
    for (std::size_t i = 0; i < signal.size(); ++i) {
      result[i] += backwards[signal.size() - 1 - i] - centre * signal[i];
    }
    return result;
  });
}

Image box_blur(const Image& image, Index radius) {
  const auto along = [radius](const Image& source, bool rows) {
    return reference::tabulate(source.shape, [&](Index x, Index y, Index c, Index) {
      const Index first = std::max<Index>((rows ? x : y) - radius, 0);
      const Index end =
          std::min((rows ? x : y) + radius + 1, rows ? source.shape.width : source.shape.height);
      double sum = 0;
      for (Index i = first; i < end; ++i) sum += rows ? source.at(i, y, c) : source.at(x, i, c);
      return sum / static_cast<double>(end - first);
    });
  };
  return along(along(image, true), false);
}

}  // namespace scalesieve::experiments
