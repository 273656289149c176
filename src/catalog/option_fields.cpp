#include "src/catalog/option_fields.h"

#include <initializer_list>

namespace scalesieve::catalog {
namespace {

Fields joined(std::initializer_list<Fields> groups) {
  Fields all;
  for (const Fields& group : groups) all.insert(all.end(), group.begin(), group.end());
  return all;
}

Field kernel_width(double& sigma) {
  return {"sigma", &sigma,
          "width of the kernel exp(-distance / sigma), in pixels or the unit of spacing; above 0"};
}

Field structure_scale(double& sigma) {
  return {"sigma", &sigma,
          "size below which structures are removed, in pixels or the unit of spacing; above 0"};
}

Field epsilon_field(double& epsilon) {
  return {"epsilon", &epsilon,
          "variance below which detail is smoothed, as a share of the squared range; above 0"};
}

Field guide_field(std::optional<ConstView>& guide) {
  return {"guide", &guide, "image of the same size whose edges are followed; the input if absent"};
}

Field passes_field(int& passes) {
  return {"passes", &passes, "rounds of row and column scans; more leave fewer streaks; 1 to 16"};
}

Field precision_field(Precision& precision) {
  return {"precision", Choice(&precision, {"automatic", "float32", "float64"}),
          "the arithmetic; automatic is float64 for a float64 input and float32 otherwise"};
}

Field alpha_field(Alpha& alpha) {
  return {"alpha", Choice(&alpha, {"none", "straight", "premultiplied"}),
          "whether the last channel is opacity, which is kept and weights the colours"};
}

Fields common_fields(CommonOptions& options) {
  return {{"log", &options.log,
           "filter the logarithm of the samples, for HDR data; negative samples count as zero"},
          alpha_field(options.alpha),
          {"spacing", &options.spacing,
           "size of a pixel or voxel along each axis, in the unit of sigma; above 0"},
          precision_field(options.precision),
          {"poles", Choice(&options.poles, {"sample", "paper"}),
           "pole spacing of the sums; sample is faster, and the results agree to rounding"}};
}

Fields range_fields(RangeOptions& options) {
  return joined({{{"range", &options.range,
                   "maximum minus minimum of the guide (or input), in sample values; a level is "
                   "1/255 of it; above 0, measured if absent"}},
                 common_fields(options)});
}

Fields geodesic_fields(GeodesicOptions& options) {
  return joined({{passes_field(options.passes),
                  {"contrast", &options.contrast,
                   "standard deviation of the guide's brightness, in levels; above 0, measured "
                   "(at least 32) if absent"}},
                 range_fields(options)});
}

Fields iteration_fields(IterationOptions& options) {
  return {{"iterations", &options.iterations,
           "steps after the first smoothing; 0 or more, and 0 returns that smoothing"},
          {"tolerance", &options.tolerance,
           "stop once a step's mean change, as a share of the range, is at most this; 0 never "
           "stops early"},
          {"initial", &options.initial,
           "image of the same shape to start from, in place of the first smoothing"}};
}

Fields scale_aware_fields(ScaleAwareOptions& options, const Fields& own) {
  return joined({{structure_scale(options.sigma),
                  {"phi", &options.phi,
                   "a larger phi smooths more, the opposite of phi in the edge-aware model; no "
                   "unit, above 0"}},
                 own,
                 iteration_fields(options),
                 geodesic_fields(options)});
}

}  // namespace

Fields fields_of(BlurOptions& options) {
  return joined({{kernel_width(options.sigma)}, common_fields(options)});
}

Fields fields_of(EdgeAwareOptions& options) {
  return joined({{kernel_width(options.sigma),
                  {"phi", &options.phi,
                   "a larger phi keeps more edges, the opposite of phi in rolling guidance, "
                   "smooth-restore and alternating guidance; no unit, above 0"},
                  guide_field(options.guide)},
                 geodesic_fields(options)});
}

Fields fields_of(GuidedOptions& options) {
  return joined({{kernel_width(options.sigma),
                  epsilon_field(options.epsilon),
                  {"average_coefficients", &options.average_coefficients,
                   "blur the fitted coefficients before use, as the classic guided filter does"},
                  {"guide", &options.guide,
                   "image of the same size, with 1 to 3 channels, whose edges are followed; the "
                   "input if absent"}},
                 range_fields(options)});
}

Fields fields_of(ScaleAwareOptions& options) { return scale_aware_fields(options, {}); }

Fields fields_of(SmoothRestoreOptions& options) {
  return scale_aware_fields(
      options,
      {{"smoother", Choice(&options.smoother, {"l1", "gaussian", "box"}),
        "the first smoothing: the exact blur, a Gaussian cut at radius, or a 5x5 mean twice"},
       {"restorer",
        Choice(&options.restorer, {"geodesic", "range", "separable", "snn_mean", "snn_median"}),
        "the step that brings edges back; all but geodesic use a small window on each channel"},
       {"radius", &options.radius,
        "window radius of the gaussian smoother and the range and separable restorers, in "
        "pixels; 1 to 64"},
       {"range_sigma", &options.range_sigma,
        "difference that the range and separable restorers smooth across, in levels; above 0"},
       guide_field(options.guide)});
}

Fields fields_of(AdaptiveGuidanceOptions& options) {
  return joined({{structure_scale(options.sigma),
                  epsilon_field(options.epsilon),
                  {"regularization", Choice(&options.regularization, {"adaptive", "constant"}),
                   "whether epsilon follows each pixel's change or stays as given"}},
                 iteration_fields(options),
                 range_fields(options)});
}

Fields fields_of(JointFilterOptions& options) {
  return joined({{kernel_width(options.sigma),
                  {"edge_weight", &options.edge_weight,
                   "length that one level of difference in the guide adds to a step, in the unit "
                   "of sigma; 0 or more"},
                  guide_field(options.guide),
                  passes_field(options.passes)},
                 range_fields(options)});
}

Fields fields_of(VectorMedianOptions& options) {
  return {alpha_field(options.alpha), precision_field(options.precision)};
}

Fields fields_of(FilterOptions& options) {
  return std::visit([](auto& held) { return fields_of(held); }, options);
}

Fields fields_of(EnhanceOptions& options) {
  return {{"amount", &options.amount, "gain of the detail; 1 keeps it and 0 removes it"},
          {"compression", &options.compression,
           "gain of the base layer's brightness about its mean; below 1, with log, it maps tones"}};
}

}  // namespace scalesieve::catalog
