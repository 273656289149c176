// The released declarations of the pipelines, without the bodies of parallel loops that Halide
// also lists. A later header that declares one otherwise does not compile beside this.
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct halide_buffer_t;
struct halide_filter_metadata_t;

#define DECLARE_FUNCTION(name, ...)                                                \
  int name(void const* user_context, __VA_ARGS__, struct halide_buffer_t* output); \
  int name##_argv(void** args);                                                    \
  const struct halide_filter_metadata_t* name##_metadata(void)

#define DECLARE(name, ...)                                \
  DECLARE_FUNCTION(scalesieve_##name##_f32, __VA_ARGS__); \
  DECLARE_FUNCTION(scalesieve_##name##_f64, __VA_ARGS__)

DECLARE(blur, struct halide_buffer_t* input, double sigma, double spacing_x, double spacing_y,
        double spacing_z, bool paper_poles);
DECLARE(edge_aware, struct halide_buffer_t* input, struct halide_buffer_t* guide, double sigma,
        double spacing_x, double spacing_y, double spacing_z, double edge_weight, int32_t passes,
        bool paper_poles);
DECLARE(guided, struct halide_buffer_t* input, struct halide_buffer_t* guide, bool self_guided,
        double sigma, double spacing_x, double spacing_y, double spacing_z, double regulariser,
        bool paper_poles);
DECLARE(guided_averaged, struct halide_buffer_t* input, struct halide_buffer_t* guide,
        bool self_guided, double sigma, double spacing_x, double spacing_y, double spacing_z,
        double regulariser, bool paper_poles);
DECLARE(rolling_guidance, struct halide_buffer_t* input, struct halide_buffer_t* previous,
        double sigma, double spacing_x, double spacing_y, double spacing_z, double edge_weight,
        int32_t passes, bool paper_poles);
DECLARE(smooth_restore, struct halide_buffer_t* guide, struct halide_buffer_t* previous,
        double sigma, double spacing_x, double spacing_y, double spacing_z, double edge_weight,
        int32_t passes, bool paper_poles);
DECLARE(alternating_guidance, struct halide_buffer_t* input, struct halide_buffer_t* previous,
        double sigma, double spacing_x, double spacing_y, double spacing_z, double edge_weight,
        int32_t passes, bool paper_poles);
DECLARE(adaptive_guidance, struct halide_buffer_t* input, struct halide_buffer_t* mean,
        struct halide_buffer_t* start, struct halide_buffer_t* previous, bool adaptive,
        double delta, double sigma, double spacing_x, double spacing_y, double spacing_z,
        double regulariser, bool paper_poles);
DECLARE(vector_median, struct halide_buffer_t* input);
DECLARE(window_mean, struct halide_buffer_t* input, int32_t radius, double sigma);
DECLARE(range_restorer, struct halide_buffer_t* guide, struct halide_buffer_t* previous,
        int32_t radius, double range_sigma);
DECLARE(separable_restorer, struct halide_buffer_t* guide, struct halide_buffer_t* previous,
        int32_t radius, double range_sigma);
DECLARE(snn_restorer, struct halide_buffer_t* guide, struct halide_buffer_t* previous, bool median);
DECLARE(image_blur, struct halide_buffer_t* input, double sigma_x, double sigma_y);
DECLARE(combine, struct halide_buffer_t* first, struct halide_buffer_t* second, double first_gain,
        double second_gain, double brightness_gain, double offset);
DECLARE(convert, struct halide_buffer_t* input);
DECLARE(logarithm, struct halide_buffer_t* input, double toe);
DECLARE(exponential, struct halide_buffer_t* input, double toe);
DECLARE(fill_hidden, struct halide_buffer_t* colour, struct halide_buffer_t* opacity,
        bool premultiplied, double fallback, double sigma, double spacing_x, double spacing_y,
        double spacing_z);
DECLARE(restore_hidden, struct halide_buffer_t* filtered, struct halide_buffer_t* original,
        struct halide_buffer_t* opacity, bool premultiplied);
