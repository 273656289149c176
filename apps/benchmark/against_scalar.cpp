// Rolling guidance as Algorithms 1 to 6 of "Fast and Faithful Scale-Aware Image Filters" give it:
// scalar, in double, on one thread. The build compiles this file with -O2.
#include <algorithm>
#include <cmath>

#include "apps/benchmark/report.h"

namespace scalesieve::benchmark {
namespace {

using Line = std::vector<double>;

// DSInit (Algorithm 3) and DSSum (Algorithms 4 and 5).
class DomainSplitting {
 public:
  void init(const Line& t, double sigma) {
    const double widest = 354 * sigma;  // Eq. 14
    decay_.resize(t.size());
    growth_.resize(t.size());
    link_.resize(t.size());
    double pole = t[0];
    for (std::size_t j = 0; j < t.size(); ++j) {
      const double last_pole = pole;
      if (t[j] - pole >= widest) pole += widest * std::floor((t[j] - pole) / widest);
      link_[j] = pole == last_pole ? 1 : std::exp((last_pole - pole) / sigma);
      decay_[j] = std::exp((pole - t[j]) / sigma);
      growth_[j] = 1 / decay_[j];
    }
  }

  void sum(double* values, std::size_t stride) {
    below_.resize(decay_.size());
    double a = 0;
    for (std::size_t j = 0; j < decay_.size(); ++j) {
      a = a * link_[j] + growth_[j] * values[j * stride];
      below_[j] = decay_[j] * a;
    }
    double b = 0;
    for (std::size_t j = decay_.size(); j-- > 0;) {
      const double value = values[j * stride];
      values[j * stride] = below_[j] + growth_[j] * b;
      b = (b + decay_[j] * value) * link_[j];
    }
  }

 private:
  Line decay_, growth_, link_, below_;
};

constexpr std::size_t channels = 3;
constexpr std::size_t planes = channels + 1;

// Images are interleaved, with the denominator as a fourth channel.
class ScalarFilter {
 public:
  ScalarFilter(std::size_t width, std::size_t height) : width_(width), height_(height) {}

  // With a lambda of 0 and one pass this is the blur.
  Line joint(const Line& guide, Line values, double sigma, double lambda, int passes) {
    for (int pass = 1; pass <= passes; ++pass) {
      const double share =
          std::sqrt(3.0) * std::exp2(passes - pass) / std::sqrt(std::exp2(2 * passes) - 1);
      for (std::size_t y = 0; y < height_; ++y) {
        transform(guide, values, y * width_, 1, width_, sigma * share, lambda);
      }
      for (std::size_t x = 0; x < width_; ++x) {
        transform(guide, values, x, width_, height_, sigma * share, lambda);
      }
    }
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] /= values[i / planes * planes + channels];
    return values;
  }

 private:
  void transform(const Line& guide, Line& values, std::size_t first, std::size_t step,
                 std::size_t count, double sigma, double lambda) {
    t_.assign(count, 0);
    line_.resize(count * planes);
    for (std::size_t j = 0; j < count; ++j) {
      const std::size_t at = (first + j * step) * planes;
      std::copy_n(&values[at], planes, &line_[j * planes]);
      if (j == 0) continue;
      double squared = 0;
      for (std::size_t c = 0; c < channels; ++c) {
        const double difference = guide[at + c] - guide[at - step * planes + c];
        squared += difference * difference;
      }
      t_[j] = t_[j - 1] + std::sqrt(1 + lambda * lambda * squared);
    }
    splitting_.init(t_, sigma);
    for (std::size_t c = 0; c < planes; ++c) splitting_.sum(&line_[c], planes);
    for (std::size_t j = 0; j < count; ++j) {
      std::copy_n(&line_[j * planes], planes, &values[(first + j * step) * planes]);
    }
  }

  std::size_t width_;
  std::size_t height_;
  Line t_, line_;
  DomainSplitting splitting_;
};

}  // namespace

void against_scalar(const RunSettings& settings) {
  Workload workload(settings.photograph, standard_shape);
  RollingGuidanceOptions options;
  options.sigma = standard_sigma;
  const Statistics found = statistics(workload.input());
  const double lambda =
      std::sqrt(options.sigma / found.contrast() / options.phi) * 255 / found.range();
  Line input(standard_shape.pixels() * planes, 1);
  const Shape padded{standard_shape.width, standard_shape.height, planes};
  convert(workload.input(), interleaved(input.data(), padded).channels(0, channels));

  ScalarFilter scalar(standard_shape.width, standard_shape.height);
  Line result;
  const Task plain = [&] {
    result = scalar.joint(input, input, options.sigma, 0, 1);
    for (int i = 0; i < options.iterations; ++i) {
      result = scalar.joint(result, input, options.sigma, lambda, options.passes);
    }
  };
  const std::vector<double> ms =
      time_in_turns({workload.filtering(options, 1), workload.filtering(options, 2), plain},
                    std::min(settings.rounds, 3));

  const auto* ours = static_cast<const float*>(workload.output().data());
  double largest = 0;
  for (std::size_t i = 0; i < result.size() / planes * channels; ++i) {
    largest = std::max(largest, std::abs(ours[i] - result[i / channels * planes + i % channels]));
  }
  print_header("Rolling guidance beside the paper's algorithms, scalar and in double",
               {"ours, ms", "scalar, ms", "faster, 1 thread", "faster, ours on 2",
                "largest difference, ppm"});
  print_row({figure(ms[0]), figure(ms[2]), times(ms[2] / ms[0]), times(ms[2] / ms[1]),
             figure(largest * 1e6)});
}

}  // namespace scalesieve::benchmark
