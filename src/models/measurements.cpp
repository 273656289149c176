#include "src/models/measurements.h"

#include <algorithm>

#include "src/call/refuse.h"

namespace scalesieve {

Measurements::Measurements(Job& job, const Images& images, const RangeOptions& options)
    : input(measure(job, images.input, {"input"})),
      guide(images.guide ? measure(job, *images.guide, {"guide"}) : input),
      iterates(input.with(images.initial ? measure(job, *images.initial, {"initial"}) : input)),
      visible_guide(images.visibility != nullptr ? images.visibility->guide : guide),
      guide_range(options.range ? *options.range : visible_guide.range()),
      input_range(!images.guide
                      ? guide_range
                      : (images.visibility != nullptr ? images.visibility->input : input).range()) {
}

double regulariser(double epsilon, double range) {
  // Far beyond any variance, and within float32 even after the adaptive model has scaled it.
  return std::min(epsilon * range * range, 1e20);
}

void check_regression_guide(const char* name, const ConstView& guide) {
  if (guide.shape().channels > 3) {
    refuse(name, " has ", guide.shape().channels,
           " channels, but the image that guides this model has a limit of 3");
  }
}

}  // namespace scalesieve
