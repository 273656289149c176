#include "src/checks.h"

#include <cmath>
#include <limits>

#include "src/call/refuse.h"

namespace scalesieve {
namespace {

void check_positive(const char* name, double value) {
  if (!(value > 0 && std::isnormal(value))) {
    refuse(name, " must be positive and finite, but is ", value);
  }
}

void check_not_negative(const char* name, double value) {
  if (!(value >= 0 && std::isfinite(value))) {
    refuse(name, " must be finite and 0 or more, but is ", value);
  }
}

void check_count(const char* name, int value, int most) {
  if (value < 1 || value > most) refuse(name, " must be from 1 to ", most, ", but is ", value);
}

template <class Choice>
void check_choice(const char* name, Choice value, Choice last) {
  const int number = static_cast<int>(value);
  if (number < 0 || value > last) refuse(name, " has no choice numbered ", number);
}

void check_common(const CommonOptions& options) {
  check(VectorMedianOptions{options.precision, options.alpha});
  check_choice("poles", options.poles, Poles::paper);
  check_positive("spacing along x", options.spacing.x);
  check_positive("spacing along y", options.spacing.y);
  check_positive("spacing along z", options.spacing.z);
}

void check_range(const RangeOptions& options) {
  check_common(options);
  if (options.range) check_positive("range", *options.range);
}

constexpr int most_passes = 16;
constexpr int most_radius = 64;

void check_geodesic(const GeodesicOptions& options) {
  check_range(options);
  if (options.contrast) check_positive("contrast", *options.contrast);
  check_count("passes", options.passes, most_passes);
}

void check_iteration(const IterationOptions& options) {
  if (options.iterations < 0) refuse("iterations must be 0 or more, but is ", options.iterations);
  check_not_negative("tolerance", options.tolerance);
}

}  // namespace

void check_finite(const char* name, double value) {
  if (!std::isfinite(value)) refuse(name, " must be finite, but is ", value);
}

void check(const BlurOptions& options) {
  check_positive("sigma", options.sigma);
  check_common(options);
}

void check(const EdgeAwareOptions& options) {
  check_positive("sigma", options.sigma);
  check_positive("phi", options.phi);
  check_geodesic(options);
}

void check(const GuidedOptions& options) {
  check_positive("sigma", options.sigma);
  check_positive("epsilon", options.epsilon);
  check_range(options);
}

void check(const ScaleAwareOptions& options) {
  check_positive("sigma", options.sigma);
  check_positive("phi", options.phi);
  check_geodesic(options);
  check_iteration(options);
}

void check(const SmoothRestoreOptions& options) {
  check(static_cast<const ScaleAwareOptions&>(options));
  check_choice("smoother", options.smoother, Smoother::box);
  check_choice("restorer", options.restorer, Restorer::snn_median);
  check_count("radius", options.radius, most_radius);
  check_positive("range_sigma", options.range_sigma);
}

void check(const AdaptiveGuidanceOptions& options) {
  check_positive("sigma", options.sigma);
  check_positive("epsilon", options.epsilon);
  check_choice("regularization", options.regularization, Regularization::constant);
  check_range(options);
  check_iteration(options);
}

void check(const FilterOptions& options) {
  std::visit([](const auto& model) { check(model); }, options);
}

void check(const EnhanceOptions& options) {
  check(options.filter);
  check_finite("amount", options.amount);
  check_not_negative("compression", options.compression);
}

void check(const LayersOptions& options) {
  if (options.sigmas.empty()) refuse("sigmas must hold at least one value");
  double previous = 0;
  for (const double sigma : options.sigmas) {
    check_positive("each of sigmas", sigma);
    if (sigma <= previous) refuse("sigmas must rise, but ", sigma, " follows ", previous);
    previous = sigma;
  }
  FilterOptions filter = options.filter;
  std::visit([&](auto& model) { model.sigma = previous; }, filter);
  check(filter);
}

void check(const RecombineOptions& options) {
  for (const double gain : options.gains) check_finite("each of gains", gain);
  check_choice("alpha", options.alpha, Alpha::premultiplied);
}

void check(const JointFilterOptions& options) {
  check_positive("sigma", options.sigma);
  check_not_negative("edge_weight", options.edge_weight);
  check_count("passes", options.passes, most_passes);
  check_range(options);
}

void check(const VectorMedianOptions& options) {
  check_choice("precision", options.precision, Precision::float64);
  check_choice("alpha", options.alpha, Alpha::premultiplied);
}

}  // namespace scalesieve
