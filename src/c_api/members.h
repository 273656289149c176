// Pairs each member of a C options struct with its C++ twin. `copy(c_member, member, ...)` moves
// one value, so the same list serves to write the defaults and to read a caller's settings.
#pragma once

#include <scalesieve/gauss_transform.h>
#include <scalesieve/options.h>
#include <scalesieve/scalesieve_c.h>

namespace scalesieve::c_api {

template <class Copy, class C>
void pair_precision_and_alpha(Copy copy, C& c, Precision& precision, Alpha& alpha) {
  copy(c.precision, precision, Precision::float64, "precision");
  copy(c.alpha, alpha, Alpha::premultiplied, "alpha");
}

template <class Copy, class C>
void pair_common(Copy copy, C& c, CommonOptions& options) {
  pair_precision_and_alpha(copy, c, options.precision, options.alpha);
  copy(c.poles, options.poles, Poles::paper, "poles");
  copy(c.log, options.log);
  copy(c.spacing, options.spacing);
}

template <class Copy, class C>
void pair_range(Copy copy, C& c, RangeOptions& options) {
  pair_common(copy, c, options);
  copy(c.range, options.range);
}

template <class Copy, class C>
void pair_geodesic(Copy copy, C& c, GeodesicOptions& options) {
  pair_range(copy, c, options);
  copy(c.contrast, options.contrast);
  copy(c.passes, options.passes);
}

template <class Copy, class C>
void pair_iteration(Copy copy, C& c, IterationOptions& options) {
  copy(c.iterations, options.iterations);
  copy(c.tolerance, options.tolerance);
  copy(c.initial, options.initial, "initial");
}

template <class Copy, class C>
void pair_scale_aware(Copy copy, C& c, ScaleAwareOptions& options) {
  pair_geodesic(copy, c, options);
  pair_iteration(copy, c, options);
  copy(c.sigma, options.sigma);
  copy(c.phi, options.phi);
}

/// For each C struct: its C++ twin `Options`, its `kind`, and `pair`.
template <class C>
struct Twin;

template <class CppOptions, int c_kind>
struct TwinOf {
  using Options = CppOptions;
  static constexpr int kind = c_kind;
};

template <>
struct Twin<scalesieve_blur_options> : TwinOf<BlurOptions, SCALESIEVE_KIND_BLUR> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_common(copy, c, options);
    copy(c.sigma, options.sigma);
  }
};

template <>
struct Twin<scalesieve_edge_aware_options> : TwinOf<EdgeAwareOptions, SCALESIEVE_KIND_EDGE_AWARE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_geodesic(copy, c, options);
    copy(c.sigma, options.sigma);
    copy(c.phi, options.phi);
    copy(c.guide, options.guide, "guide");
  }
};

template <>
struct Twin<scalesieve_guided_options> : TwinOf<GuidedOptions, SCALESIEVE_KIND_GUIDED> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_range(copy, c, options);
    copy(c.sigma, options.sigma);
    copy(c.epsilon, options.epsilon);
    copy(c.average_coefficients, options.average_coefficients);
    copy(c.guide, options.guide, "guide");
  }
};

template <>
struct Twin<scalesieve_rolling_guidance_options>
    : TwinOf<RollingGuidanceOptions, SCALESIEVE_KIND_ROLLING_GUIDANCE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_scale_aware(copy, c, options);
  }
};

template <>
struct Twin<scalesieve_smooth_restore_options>
    : TwinOf<SmoothRestoreOptions, SCALESIEVE_KIND_SMOOTH_RESTORE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_scale_aware(copy, c, options);
    copy(c.smoother, options.smoother, Smoother::box, "smoother");
    copy(c.restorer, options.restorer, Restorer::snn_median, "restorer");
    copy(c.radius, options.radius);
    copy(c.range_sigma, options.range_sigma);
    copy(c.guide, options.guide, "guide");
  }
};

template <>
struct Twin<scalesieve_alternating_guidance_options>
    : TwinOf<AlternatingGuidanceOptions, SCALESIEVE_KIND_ALTERNATING_GUIDANCE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_scale_aware(copy, c, options);
  }
};

template <>
struct Twin<scalesieve_adaptive_guidance_options>
    : TwinOf<AdaptiveGuidanceOptions, SCALESIEVE_KIND_ADAPTIVE_GUIDANCE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_range(copy, c, options);
    pair_iteration(copy, c, options);
    copy(c.sigma, options.sigma);
    copy(c.epsilon, options.epsilon);
    copy(c.regularization, options.regularization, Regularization::constant, "regularization");
  }
};

template <>
struct Twin<scalesieve_enhance_options> : TwinOf<EnhanceOptions, SCALESIEVE_KIND_ENHANCE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    copy(c.filter, options.filter);
    copy(c.amount, options.amount);
    copy(c.compression, options.compression);
  }
};

template <>
struct Twin<scalesieve_layers_options> : TwinOf<LayersOptions, SCALESIEVE_KIND_LAYERS> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    copy(c.sigmas, c.sigma_count, options.sigmas);
    copy(c.filter, options.filter);
  }
};

template <>
struct Twin<scalesieve_recombine_options> : TwinOf<RecombineOptions, SCALESIEVE_KIND_RECOMBINE> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    // `gains` has no length of its own: scalesieve_recombine reads it.
    copy(c.alpha, options.alpha, Alpha::premultiplied, "alpha");
  }
};

template <>
struct Twin<scalesieve_joint_filter_options>
    : TwinOf<JointFilterOptions, SCALESIEVE_KIND_JOINT_FILTER> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_range(copy, c, options);
    copy(c.sigma, options.sigma);
    copy(c.edge_weight, options.edge_weight);
    copy(c.passes, options.passes);
    copy(c.guide, options.guide, "guide");
  }
};

template <>
struct Twin<scalesieve_vector_median_options>
    : TwinOf<VectorMedianOptions, SCALESIEVE_KIND_VECTOR_MEDIAN> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    pair_precision_and_alpha(copy, c, options.precision, options.alpha);
  }
};

template <>
struct Twin<scalesieve_gauss_transform_options>
    : TwinOf<GaussTransformOptions, SCALESIEVE_KIND_GAUSS_TRANSFORM> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    copy(c.sigma, options.sigma);
    copy(c.normalize, options.normalize);
    copy(c.poles, options.poles, Poles::paper, "poles");
  }
};

template <>
struct Twin<scalesieve_grid_gauss_transform_options>
    : TwinOf<GridGaussTransformOptions, SCALESIEVE_KIND_GRID_GAUSS_TRANSFORM> {
  template <class Copy, class C>
  static void pair(Copy copy, C& c, Options& options) {
    copy(c.sigma, options.sigma);
    copy(c.normalize, options.normalize);
    copy(c.spacing, options.spacing);
  }
};

}  // namespace scalesieve::c_api
