// Every pipeline in both precisions, on halide_buffer_t. With ALONE=NAME it runs only that one, and
// knows only the released declarations, so that it links with that pipeline's library alone.
#include <scalesieve/pipelines/HalideRuntime.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline_declarations.h"
#include "support.h"

#ifndef ALONE
#include <scalesieve/pipelines/adaptive_guidance_f32.h>
#include <scalesieve/pipelines/adaptive_guidance_f64.h>
#include <scalesieve/pipelines/alternating_guidance_f32.h>
#include <scalesieve/pipelines/alternating_guidance_f64.h>
#include <scalesieve/pipelines/blur_f32.h>
#include <scalesieve/pipelines/blur_f64.h>
#include <scalesieve/pipelines/combine_f32.h>
#include <scalesieve/pipelines/combine_f64.h>
#include <scalesieve/pipelines/convert_f32.h>
#include <scalesieve/pipelines/convert_f64.h>
#include <scalesieve/pipelines/edge_aware_f32.h>
#include <scalesieve/pipelines/edge_aware_f64.h>
#include <scalesieve/pipelines/exponential_f32.h>
#include <scalesieve/pipelines/exponential_f64.h>
#include <scalesieve/pipelines/fill_hidden_f32.h>
#include <scalesieve/pipelines/fill_hidden_f64.h>
#include <scalesieve/pipelines/guided_averaged_f32.h>
#include <scalesieve/pipelines/guided_averaged_f64.h>
#include <scalesieve/pipelines/guided_f32.h>
#include <scalesieve/pipelines/guided_f64.h>
#include <scalesieve/pipelines/image_blur_f32.h>
#include <scalesieve/pipelines/image_blur_f64.h>
#include <scalesieve/pipelines/logarithm_f32.h>
#include <scalesieve/pipelines/logarithm_f64.h>
#include <scalesieve/pipelines/range_restorer_f32.h>
#include <scalesieve/pipelines/range_restorer_f64.h>
#include <scalesieve/pipelines/restore_hidden_f32.h>
#include <scalesieve/pipelines/restore_hidden_f64.h>
#include <scalesieve/pipelines/rolling_guidance_f32.h>
#include <scalesieve/pipelines/rolling_guidance_f64.h>
#include <scalesieve/pipelines/separable_restorer_f32.h>
#include <scalesieve/pipelines/separable_restorer_f64.h>
#include <scalesieve/pipelines/smooth_restore_f32.h>
#include <scalesieve/pipelines/smooth_restore_f64.h>
#include <scalesieve/pipelines/snn_restorer_f32.h>
#include <scalesieve/pipelines/snn_restorer_f64.h>
#include <scalesieve/pipelines/vector_median_f32.h>
#include <scalesieve/pipelines/vector_median_f64.h>
#include <scalesieve/pipelines/window_mean_f32.h>
#include <scalesieve/pipelines/window_mean_f64.h>
#endif

static double results[most_samples];

/// The latest 8 buffers stay valid.
static halide_buffer_t* buffer(const struct scene* scene, void* samples, int sample_bytes) {
  static struct {
    halide_buffer_t buffer;
    halide_dimension_t axes[4];
  } slots[8];
  static int next;
  const int slot = next++ % 8;
  const int width = (int)scene->width;
  const int height = (int)scene->height;
  const int channels = (int)scene->channels;
  halide_dimension_t* axes = slots[slot].axes;
  axes[0] = (halide_dimension_t){0, width, channels, 0};
  axes[1] = (halide_dimension_t){0, height, width * channels, 0};
  axes[2] = (halide_dimension_t){0, channels, 1, 0};
  axes[3] = (halide_dimension_t){0, (int)scene->depth, width * height * channels, 0};
  slots[slot].buffer = (halide_buffer_t){
      .host = samples,
      .type = {sample_bytes < 4 ? halide_type_uint : halide_type_float, 8 * sample_bytes, 1},
      .dimensions = 4,
      .dim = axes};
  return &slots[slot].buffer;
}

static halide_buffer_t* in(const char* name) {
  const struct scene* scene = scene_named(name);
  return buffer(scene, scene->data, scene->sample_bytes);
}

static halide_buffer_t* opacity(const char* name) {
  halide_buffer_t* last_channel = in(name);
  last_channel->host += (last_channel->dim[2].extent - 1) * sizeof(float);
  last_channel->dim[2].extent = 1;
  return last_channel;
}

static halide_buffer_t* out(const char* name) {
  memset(results, 0, sizeof results);
  return buffer(scene_named(name), results, sizeof(double));
}

/// `name` is "PIPELINE SCENE ...". Both precisions are held to one result, so float64 goes first.
static void print_result(const char* name, int bits, int status) {
  if (status != 0) {
    fprintf(stderr, "%s: status %d in f%d\n", name, status, bits);
    exit(1);
  }
  const struct scene* scene = scene_of(name);
  const bool blurs = strstr(name, "blur ") != NULL;
  const double share = bits == 64 ? (blurs ? 1e-13 : 1e-10) : (blurs ? 1e-5 : 1e-4);
  print_image(joined("pipeline", name), share * scene->range, results, scene->samples);
}

/// Calls NAME_argv as its metadata describes it. Numbers all differ, so that their order counts.
static int call_described(const struct halide_filter_metadata_t* metadata,
                          int (*function)(void**)) {
  static const char* const images[] = {"image", "guide", "initial", "image64"};
  union {
    void* pointer;
    double number;
    int32_t count;
    bool flag;
  } values[32] = {{NULL}};
  void* arguments[32];
  int inputs = 0;
  for (int i = 0; i < metadata->num_arguments; ++i) {
    const struct halide_filter_argument_t* argument = &metadata->arguments[i];
    arguments[i] = &values[i];
    if (argument->kind == halide_argument_kind_output_buffer) {
      arguments[i] = out("image");
    } else if (argument->kind == halide_argument_kind_input_buffer) {
      arguments[i] =
          strcmp(argument->name, "opacity") == 0 ? opacity("rgba") : in(images[inputs++ % 4]);
    } else if (argument->type.code == halide_type_float) {
      values[i].number = strcmp(argument->name, "sigma") == 0 ? 3 : 0.25 * i;
    } else if (argument->type.code == halide_type_int) {
      values[i].count = 2;
    }
  }
  return function(arguments);
}

// `text` begins with the scene that gives the output its shape.
#define RUN(name, text, ...)                                                               \
  print_result(#name " " text, 64, scalesieve_##name##_f64(NULL, __VA_ARGS__, out(text))); \
  print_result(#name " " text, 32, scalesieve_##name##_f32(NULL, __VA_ARGS__, out(text)))

#define RUN_DESCRIBED(name, bits)                                       \
  print_result(#name " image by argv", bits,                            \
               call_described(scalesieve_##name##_f##bits##_metadata(), \
                              scalesieve_##name##_f##bits##_argv))

// Inline, so that a program holds no call of the pipelines that it does not run.
#define PIPELINE(name)                                              \
  static inline __attribute__((unused)) void cases_of_##name(void); \
  static inline __attribute__((unused)) void run_##name(void) {     \
    cases_of_##name();                                              \
    RUN_DESCRIBED(name, 64);                                        \
    RUN_DESCRIBED(name, 32);                                        \
  }                                                                 \
  static inline void cases_of_##name(void)

// The arguments before `paper_poles` follow the scene. The poles may change only the rounding.
#define RUN_WITH_POLES(name, text, ...)                                             \
  do {                                                                              \
    static double sample_poles[most_samples];                                       \
    RUN(name, text, __VA_ARGS__, false);                                            \
    memcpy(sample_poles, results, sizeof results);                                  \
    RUN(name, text, __VA_ARGS__, true);                                             \
    print_fact("pipeline " #name " heeds paper_poles", differs_from(sample_poles)); \
  } while (0)

static inline __attribute__((unused)) bool differs_from(const double* earlier) {
  for (int i = 0; i < most_samples; ++i) {
    if (results[i] != earlier[i]) return true;
  }
  return false;
}

// Sigma, and the spacing along x, y and z.
#define SCALE 3, 1.5, 0.75, 2.5

PIPELINE(blur) {
  RUN_WITH_POLES(blur, "image", in("image"), SCALE);
  RUN(blur, "volume", in("volume"), SCALE, false);
  RUN(blur, "bytes", in("bytes"), SCALE, false);
  RUN(blur, "words", in("words"), SCALE, false);
}

PIPELINE(image_blur) { RUN(image_blur, "image", in("image"), 2, 3.5); }

#define JOINT_PIPELINE(name)                                               \
  PIPELINE(name) {                                                         \
    RUN_WITH_POLES(name, "image", in("image"), in("guide"), SCALE, 12, 2); \
    RUN(name, "volume", in("volume"), in("volume"), SCALE, 8, 4, false);   \
  }

JOINT_PIPELINE(edge_aware)
JOINT_PIPELINE(rolling_guidance)
JOINT_PIPELINE(smooth_restore)
JOINT_PIPELINE(alternating_guidance)

#define GUIDED_PIPELINE(name)                                                              \
  PIPELINE(name) {                                                                         \
    RUN_WITH_POLES(name, "image", in("image"), in("guide"), false, SCALE, 0.02);           \
    RUN(name, "volume self_guided", in("volume"), in("volume"), true, SCALE, 0.05, false); \
  }

GUIDED_PIPELINE(guided)
GUIDED_PIPELINE(guided_averaged)

PIPELINE(adaptive_guidance) {
  RUN_WITH_POLES(adaptive_guidance, "image adaptive", in("image"), in("image64"), in("initial"),
                 in("guide"), true, 0.1, SCALE, 0.02);
  RUN(adaptive_guidance, "image", in("image"), in("initial"), in("guide"), in("guide"), false, 0.1,
      SCALE, 0.02, false);
  RUN(adaptive_guidance, "volume", in("volume"), in("volume"), in("volume"), in("volume"), false,
      0.1, SCALE, 0.05, false);
}

PIPELINE(vector_median) {
  RUN(vector_median, "image", in("image"));
  RUN(vector_median, "volume", in("volume"));
}

PIPELINE(window_mean) { RUN(window_mean, "image", in("image"), 3, 1.5); }

PIPELINE(range_restorer) { RUN(range_restorer, "image", in("guide"), in("image"), 3, 0.2); }

PIPELINE(separable_restorer) { RUN(separable_restorer, "image", in("guide"), in("image"), 3, 0.2); }

PIPELINE(snn_restorer) {
  RUN(snn_restorer, "image", in("guide"), in("image"), false);
  RUN(snn_restorer, "image median", in("guide"), in("image"), true);
}

PIPELINE(combine) { RUN(combine, "image", in("image"), in("guide"), 0.5, -0.75, 0.3, 0.1); }

PIPELINE(convert) {
  RUN(convert, "words", in("words"));
  print_fact("pipeline convert refuses a wrong shape",
             scalesieve_convert_f32(NULL, in("volume"), out("image")) != 0);
}

PIPELINE(logarithm) { RUN(logarithm, "image", in("image"), 0.25); }

PIPELINE(exponential) {
  RUN(exponential, "image", in("image"), 0.25);
  static double levels[most_samples];  // the curve is straight up to 1
  for (int i = 0; i < most_samples; ++i) levels[i] = 3.0 * i / most_samples;
  RUN(exponential, "image above 1", buffer(scene_named("image"), levels, sizeof(double)), 0.25);
}

PIPELINE(fill_hidden) {
  RUN(fill_hidden, "image", in("image"), opacity("rgba"), false, 0.5, SCALE);
  RUN(fill_hidden, "image premultiplied", in("image"), opacity("rgba"), true, 0.5, SCALE);
  RUN(fill_hidden, "volume", in("volume"), opacity("volume"), false, 0.5, SCALE);
  // The release loses `fallback` to underflow in float32.
  const int status = scalesieve_fill_hidden_f64(NULL, in("image"), opacity("rgba"), false, 0.5,
                                                0.001, 1, 1, 1, out("image"));
  print_result("fill_hidden image out of reach", 64, status);
}

PIPELINE(restore_hidden) {
  RUN(restore_hidden, "image", in("image"), in("guide"), opacity("rgba"), false);
  RUN(restore_hidden, "image premultiplied", in("image"), in("guide"), opacity("rgba"), true);
}

#define CALL(name) run_##name()
#define CALL_EXPANDED(name) CALL(name)

int main(void) {
#ifdef ALONE
  CALL_EXPANDED(ALONE);
#else
  run_blur();
  run_edge_aware();
  run_guided();
  run_guided_averaged();
  run_rolling_guidance();
  run_smooth_restore();
  run_alternating_guidance();
  run_adaptive_guidance();
  run_vector_median();
  run_window_mean();
  run_range_restorer();
  run_separable_restorer();
  run_snn_restorer();
  run_image_blur();
  run_combine();
  run_convert();
  run_logarithm();
  run_exponential();
  run_fill_hidden();
  run_restore_hidden();
#endif
  return 0;
}
