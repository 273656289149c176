// Every member of the released C structs, as lists that apply the macro M(type, member).
#pragma once

// clang-format off
#define COMMON(M, T) M(T, precision) M(T, poles) M(T, alpha) M(T, log) M(T, spacing)
#define RANGE(M, T) COMMON(M, T) M(T, range)
#define GEODESIC(M, T) RANGE(M, T) M(T, contrast) M(T, passes)
#define ITERATION(M, T) M(T, iterations) M(T, tolerance) M(T, initial)
#define SCALE_AWARE(M, T) M(T, sigma) M(T, phi) ITERATION(M, T) GEODESIC(M, T)

// Structs that begin with a header, which is left out here. They may grow.
#define MEMBERS_execution(M, T) \
  M(T, threads) M(T, workspace) M(T, progress) M(T, on_step) M(T, user_data) M(T, report)
#define MEMBERS_blur_options(M, T) M(T, sigma) COMMON(M, T)
#define MEMBERS_edge_aware_options(M, T) M(T, sigma) M(T, phi) M(T, guide) GEODESIC(M, T)
#define MEMBERS_guided_options(M, T) \
  M(T, sigma) M(T, epsilon) M(T, average_coefficients) M(T, guide) RANGE(M, T)
#define MEMBERS_rolling_guidance_options(M, T) SCALE_AWARE(M, T)
#define MEMBERS_smooth_restore_options(M, T) \
  SCALE_AWARE(M, T) M(T, smoother) M(T, restorer) M(T, radius) M(T, range_sigma) M(T, guide)
#define MEMBERS_alternating_guidance_options(M, T) SCALE_AWARE(M, T)
#define MEMBERS_adaptive_guidance_options(M, T) \
  M(T, sigma) M(T, epsilon) M(T, regularization) ITERATION(M, T) RANGE(M, T)
#define MEMBERS_enhance_options(M, T) M(T, filter) M(T, amount) M(T, compression)
#define MEMBERS_layers_options(M, T) M(T, filter) M(T, sigmas) M(T, sigma_count)
#define MEMBERS_recombine_options(M, T) M(T, gains) M(T, alpha)
#define MEMBERS_joint_filter_options(M, T) \
  M(T, sigma) M(T, edge_weight) M(T, passes) M(T, guide) RANGE(M, T)
#define MEMBERS_vector_median_options(M, T) M(T, precision) M(T, alpha)
#define MEMBERS_gauss_transform_options(M, T) M(T, sigma) M(T, normalize) M(T, poles)
#define MEMBERS_grid_gauss_transform_options(M, T) M(T, sigma) M(T, normalize) M(T, spacing)

#define GROWING_STRUCTS(S) \
  S(execution, EXECUTION) \
  S(blur_options, BLUR) \
  S(edge_aware_options, EDGE_AWARE) \
  S(guided_options, GUIDED) \
  S(rolling_guidance_options, ROLLING_GUIDANCE) \
  S(smooth_restore_options, SMOOTH_RESTORE) \
  S(alternating_guidance_options, ALTERNATING_GUIDANCE) \
  S(adaptive_guidance_options, ADAPTIVE_GUIDANCE) \
  S(enhance_options, ENHANCE) \
  S(layers_options, LAYERS) \
  S(recombine_options, RECOMBINE) \
  S(joint_filter_options, JOINT_FILTER) \
  S(vector_median_options, VECTOR_MEDIAN) \
  S(gauss_transform_options, GAUSS_TRANSFORM) \
  S(grid_gauss_transform_options, GRID_GAUSS_TRANSFORM)

// Structs that do not say their size, and so can never change.
#define MEMBERS_shape(M, T) M(T, width) M(T, height) M(T, channels) M(T, depth)
#define MEMBERS_strides(M, T) M(T, x) M(T, y) M(T, channel) M(T, z)
#define MEMBERS_view(M, T) M(T, data) M(T, type) M(T, shape) M(T, strides)
#define MEMBERS_header(M, T) M(T, kind) M(T, size)
#define MEMBERS_spacing(M, T) M(T, x) M(T, y) M(T, z)
#define MEMBERS_report(M, T) M(T, iterations) M(T, converged)
#define MEMBERS_image_statistics(M, T) \
  M(T, minimum) M(T, maximum) M(T, mean) M(T, deviation) M(T, range) M(T, contrast)

#define FIXED_STRUCTS(S) \
  S(shape) S(strides) S(view) S(header) S(spacing) S(report) S(image_statistics)
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define SIZE_OF_MEMBER(T, member) sizeof(__typeof__(((T*)0)->member))
