// scalesieve_NAME_defaults() for each struct. Include <scalesieve/scalesieve_c.h>.
// They are inline so that each passes the size that the caller was compiled with.
#pragma once

#include <scalesieve/c/structs.h>

// NOLINTBEGIN(bugprone-macro-parentheses): a type cannot stand in parentheses.
#define SCALESIEVE_DEFAULTS(function, type, kind)          \
  static inline type function(void) {                      \
    type object;                                           \
    scalesieve_set_defaults(&object, kind, sizeof object); \
    return object;                                         \
  }
// NOLINTEND(bugprone-macro-parentheses)

SCALESIEVE_DEFAULTS(scalesieve_execution_defaults, scalesieve_execution, SCALESIEVE_KIND_EXECUTION)
SCALESIEVE_DEFAULTS(scalesieve_blur_defaults, scalesieve_blur_options, SCALESIEVE_KIND_BLUR)
SCALESIEVE_DEFAULTS(scalesieve_edge_aware_defaults, scalesieve_edge_aware_options,
                    SCALESIEVE_KIND_EDGE_AWARE)
SCALESIEVE_DEFAULTS(scalesieve_guided_defaults, scalesieve_guided_options, SCALESIEVE_KIND_GUIDED)
SCALESIEVE_DEFAULTS(scalesieve_rolling_guidance_defaults, scalesieve_rolling_guidance_options,
                    SCALESIEVE_KIND_ROLLING_GUIDANCE)
SCALESIEVE_DEFAULTS(scalesieve_smooth_restore_defaults, scalesieve_smooth_restore_options,
                    SCALESIEVE_KIND_SMOOTH_RESTORE)
SCALESIEVE_DEFAULTS(scalesieve_alternating_guidance_defaults,
                    scalesieve_alternating_guidance_options, SCALESIEVE_KIND_ALTERNATING_GUIDANCE)
SCALESIEVE_DEFAULTS(scalesieve_adaptive_guidance_defaults, scalesieve_adaptive_guidance_options,
                    SCALESIEVE_KIND_ADAPTIVE_GUIDANCE)
SCALESIEVE_DEFAULTS(scalesieve_enhance_defaults, scalesieve_enhance_options,
                    SCALESIEVE_KIND_ENHANCE)
SCALESIEVE_DEFAULTS(scalesieve_layers_defaults, scalesieve_layers_options, SCALESIEVE_KIND_LAYERS)
SCALESIEVE_DEFAULTS(scalesieve_recombine_defaults, scalesieve_recombine_options,
                    SCALESIEVE_KIND_RECOMBINE)
SCALESIEVE_DEFAULTS(scalesieve_joint_filter_defaults, scalesieve_joint_filter_options,
                    SCALESIEVE_KIND_JOINT_FILTER)
SCALESIEVE_DEFAULTS(scalesieve_vector_median_defaults, scalesieve_vector_median_options,
                    SCALESIEVE_KIND_VECTOR_MEDIAN)
SCALESIEVE_DEFAULTS(scalesieve_gauss_transform_defaults, scalesieve_gauss_transform_options,
                    SCALESIEVE_KIND_GAUSS_TRANSFORM)
SCALESIEVE_DEFAULTS(scalesieve_grid_gauss_transform_defaults,
                    scalesieve_grid_gauss_transform_options, SCALESIEVE_KIND_GRID_GAUSS_TRANSFORM)

#undef SCALESIEVE_DEFAULTS
