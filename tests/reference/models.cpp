#include "tests/reference/models.h"

#include <cmath>
#include <functional>
#include <limits>

#include "tests/reference/blocks.h"
#include "tests/reference/windows.h"

namespace scalesieve::reference {
namespace {

/// The values that are filtered: samples as they are, or their logarithm with a linear toe.
class Domain {
 public:
  Domain(const Image& image, bool log) : log_(log) {
    for (const double v : image.samples) toe_ = v > 0 ? std::min(toe_, v) : toe_;
    toe_ = std::max(toe_, std::ldexp(image.maximum(), -30));
  }

  [[nodiscard]] Image enter(const Image& image) const {
    if (!log_) return image;
    return map(image, [&](double v) {
      return v >= toe_ ? 1 + std::log(v / toe_) : std::max(v, 0.0) / toe_;
    });
  }

  [[nodiscard]] Image leave(const Image& image) const {
    if (!log_) return image;
    return map(image,
               [&](double v) { return toe_ * (v >= 1 ? std::exp(v - 1) : std::max(v, 0.0)); });
  }

 private:
  bool log_;
  double toe_ = std::numeric_limits<double>::max();
};

/// A model's images in its domain, and the scale that it measures them on.
struct Scene {
  Domain domain;
  Image input;
  Image guide;
  double guide_range;
  double input_range;

  Scene(const Image& image, const RangeOptions& options, const std::optional<ConstView>& outside)
      : domain(image, options.log),
        input(domain.enter(image)),
        guide(outside ? Domain(Image(*outside), options.log).enter(Image(*outside)) : input),
        guide_range(options.range.value_or(range(guide))),
        input_range(outside ? range(input) : guide_range) {}

  [[nodiscard]] double level() const { return guide_range / 255; }

  [[nodiscard]] double contrast(const GeodesicOptions& options) const {
    return options.contrast.value_or(std::max(32.0, deviation(guide) / level()));
  }

  [[nodiscard]] Image constant_regularization(double epsilon) const {
    return Image(with_channels(input.shape, 1), epsilon * guide_range * guide_range);
  }

  [[nodiscard]] Image start(const IterationOptions& options, const Image& smoothed) const {
    return options.initial ? domain.enter(Image(*options.initial)) : smoothed;
  }

  [[nodiscard]] Result iterate(const IterationOptions& options, const Image& smoothed,
                               const std::function<Image(const Image&)>& step) const {
    Result result{start(options, smoothed), {}};
    for (int i = 1; i <= options.iterations; ++i) {
      const Image next = step(result.image);
      const Image change =
          map(next - result.image, [&](double v) { return std::abs(v) / input_range; });
      result.image = next;
      result.steps.push_back({i, mean(change), change.maximum()});
      if (options.tolerance > 0 && mean(change) <= options.tolerance) break;
    }
    return result;
  }
};

/// joint(g, h) with the lambda of the three scale-aware models.
auto scale_aware_joint(const Scene& scene, const ScaleAwareOptions& o) {
  const double lambda = std::sqrt(o.sigma / (scene.contrast(o) * o.phi)) / scene.level();
  return [lambda, &o](const Image& guide, const Image& image) {
    return joint(guide, image, o.sigma, lambda, o.passes, o.spacing);
  };
}

// Each of these returns its result still in the model's domain.

Result smooth(const Image& image, const BlurOptions& o) {
  return {blur(Domain(image, o.log).enter(image), o.sigma, o.spacing), {}};
}

Result smooth(const Image& image, const EdgeAwareOptions& o) {
  const Scene s(image, o, o.guide);
  const double lambda = o.phi * s.contrast(o) / o.sigma;
  return {joint(s.guide, s.input, o.sigma, lambda / s.level(), o.passes, o.spacing), {}};
}

Result smooth(const Image& image, const GuidedOptions& o) {
  const Scene s(image, o, o.guide);
  return {regress(s.guide, s.input, s.constant_regularization(o.epsilon), o.sigma, o.spacing,
                  o.average_coefficients),
          {}};
}

Result smooth(const Image& image, const RollingGuidanceOptions& o) {
  const Scene s(image, o, {});
  const auto f = scale_aware_joint(s, o);
  return s.iterate(o, blur(s.input, o.sigma, o.spacing),
                   [&](const Image& j) { return f(j, s.input); });
}

Result smooth(const Image& image, const AlternatingGuidanceOptions& o) {
  const Scene s(image, o, {});
  const auto f = scale_aware_joint(s, o);
  return s.iterate(o, blur(s.input, o.sigma, o.spacing),
                   [&](const Image& j) { return vector_median(f(s.input, f(j, s.input))); });
}

Image first_smoothing(const Image& input, const SmoothRestoreOptions& o) {
  if (o.smoother == Smoother::gaussian) return gaussian(input, o.sigma, o.radius);
  if (o.smoother == Smoother::box) return box(box(input, 2), 2);
  return blur(input, o.sigma, o.spacing);
}

Result smooth(const Image& image, const SmoothRestoreOptions& o) {
  const Scene s(image, o, o.guide);
  const auto f = scale_aware_joint(s, o);
  const auto by_range = [&](const Image& j, int radius_x, int radius_y) {
    return range_filter(s.guide, j, o.range_sigma * s.level(), radius_x, radius_y);
  };
  return s.iterate(o, first_smoothing(s.input, o), [&](const Image& j) {
    if (o.restorer == Restorer::geodesic) return f(s.guide, j);
    if (o.restorer == Restorer::range) return by_range(j, o.radius, o.radius);
    if (o.restorer == Restorer::separable) return by_range(by_range(j, 0, o.radius), o.radius, 0);
    return symmetric_nearest(s.guide, j, o.restorer == Restorer::snn_median);
  });
}

Result smooth(const Image& image, const AdaptiveGuidanceOptions& o) {
  const Scene s(image, o, {});
  const Image first = s.start(o, blur(s.input, o.sigma, o.spacing));
  const Image constant = s.constant_regularization(o.epsilon);
  const double delta = 1e-6 * s.guide_range;
  Image e = constant;
  return s.iterate(o, first, [&](const Image& j) {
    Image next = regress(j, s.input, e, o.sigma, o.spacing, false);
    if (o.regularization == Regularization::adaptive) {
      const Image d =
          map(channel_sum((next - first) * (next - first)), [](double v) { return std::sqrt(v); });
      e = constant * (d + delta) / (blur(d, o.sigma, o.spacing) + delta);
    }
    return next;
  });
}

}  // namespace

Result filter(const Image& input, const FilterOptions& options) {
  return enhance(input, {options, 0, 1});
}

Result enhance(const Image& input, const EnhanceOptions& options) {
  const Domain domain(input, std::visit([](const auto& o) { return o.log; }, options.filter));
  Result result = std::visit([&](const auto& o) { return smooth(input, o); }, options.filter);
  const Image& base = result.image;
  const Image about_mean = brightness(base) + -mean(base);
  result.image = domain.leave(base + (domain.enter(input) - base) * options.amount +
                              about_mean * (options.compression - 1));
  return result;
}

Image joint_filter(const Image& input, const JointFilterOptions& options) {
  const Scene s(input, options, options.guide);
  return s.domain.leave(joint(s.guide, s.input, options.sigma, options.edge_weight / s.level(),
                              options.passes, options.spacing));
}

std::vector<Image> layers(const Image& input, const LayersOptions& options) {
  std::vector<Image> result = {input};
  for (const double sigma : options.sigmas) {
    FilterOptions model = options.filter;
    std::visit([sigma](auto& o) { o.sigma = sigma; }, model);
    const Image base = filter(input, model).image;
    result.back() = result.back() - base;
    result.push_back(base);
  }
  return result;
}

}  // namespace scalesieve::reference
