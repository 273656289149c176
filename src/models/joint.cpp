#include "src/models/joint.h"

#include <algorithm>
#include <cmath>

namespace scalesieve {
namespace {

constexpr double float32_headroom = 120;  // powers of two

// A transform multiplies the sums by at most 2 sigma + 1, and by at most the axis's extent.
double growth_along(std::ptrdiff_t extent, double sigma, int passes) {
  double powers_of_two = 0;
  for (int pass = 0; pass < passes; ++pass, sigma /= 2) {
    powers_of_two += std::log2(std::min(2 * sigma + 1, static_cast<double>(extent)));
  }
  return powers_of_two;
}

}  // namespace

Joint::Joint(Job& job, const Shape& shape, const CommonOptions& options, double sigma, int passes)
    : job_(job), options_(options), sigma_(sigma), passes_(passes), relay_(job.call()) {
  const double growth = growth_along(shape.width, sigma / options.spacing.x, passes) +
                        growth_along(shape.height, sigma / options.spacing.y, passes) +
                        growth_along(shape.depth, sigma / options.spacing.z, passes);
  if (growth > float32_headroom) job.widen();
}

void Joint::relay_step(bool deliver) {
  relay_.start_step(deliver);
  job_.set_relay(&relay_);
}

void Joint::set_edge_weight(double lambda, long double range, const Mapping& guide) {
  edge_weight_ = std::min(lambda, 1e100) * 255 / to_working(range, guide);
}

double scale_aware_lambda(const ScaleAwareOptions& options, const Surveys& surveys) {
  return std::sqrt(options.sigma / surveys.contrast(options) / options.phi);
}

Report run_guidance(Job& job, const Images& images, const ScaleAwareOptions& options, bool relayed,
                    GuidanceStep step) {
  Joint joint(job, images.input.shape(), options, options.sigma, options.passes);
  const Surveys surveys(job, images, options);
  Mapping mapping = averaging_mapping(surveys.iterates, job.working_type());
  // Each step averages the input, whatever it started from.
  mapping.lowest = surveys.input.minimum;
  mapping.highest = surveys.input.maximum;
  joint.set_edge_weight(scale_aware_lambda(options, surveys), surveys.guide_range, mapping);
  const Operand input{images.input, mapping};
  return iterate(
      job, {images, options, mapping, to_working(surveys.input_range, mapping), true},
      [&](const Operand& first) { run_blur(job, input, options, options.sigma, first); },
      [&](const Operand& previous, const Operand& next, bool wanted) {
        if (relayed) joint.relay_step(wanted);
        step(joint, job.as(Role::input, input), job.as(Role::previous, previous), next);
      });
}

}  // namespace scalesieve
