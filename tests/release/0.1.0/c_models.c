// Every option of every model, through the C API.
#include "c_support.h"

// `text` is "SCENE OPTION=VALUE...", and the statements after it set the same in `o`.
#define RUN(model, text, ...)                                                           \
  do {                                                                                  \
    scalesieve_##model##_options o = scalesieve_##model##_defaults();                   \
    __VA_ARGS__;                                                                        \
    require(scalesieve_##model(view_of(text), output_like(text, 0), fenced(&o), NULL)); \
    print_case(#model " " text, output_samples);                                        \
  } while (0)

#define RUN_PLAIN(model)                                                                          \
  RUN(model, "image", );                                                                          \
  RUN(model, "grey", );                                                                           \
  RUN(model, "volume", );                                                                         \
  RUN(model, "bytes", );                                                                          \
  RUN(model, "words", );                                                                          \
  RUN(model, "image64", );                                                                        \
  require(scalesieve_##model(view_of("image"), output_like("image", 0), NULL, NULL));             \
  print_case(#model " image", output_samples);                                                    \
  print_fact(#model " can be cancelled",                                                          \
             scalesieve_##model(view_of("image"), output_like("image", 0), NULL, cancelling()) == \
                 SCALESIEVE_CANCELLED)

#define RUN_PRECISION_AND_ALPHA(model)                                                             \
  RUN_PLAIN(model);                                                                                \
  RUN(model, "image64 precision=float32", o.precision = SCALESIEVE_PRECISION_FLOAT32);             \
  RUN(model, "image precision=float64", o.precision = SCALESIEVE_PRECISION_FLOAT64);               \
  RUN(model, "image precision=automatic alpha=none", o.precision = SCALESIEVE_PRECISION_AUTOMATIC, \
      o.alpha = SCALESIEVE_ALPHA_NONE);                                                            \
  RUN(model, "rgba alpha=straight", o.alpha = SCALESIEVE_ALPHA_STRAIGHT);                          \
  RUN(model, "rgba alpha=premultiplied", o.alpha = SCALESIEVE_ALPHA_PREMULTIPLIED)

#define RUN_COMMON(model)                                                                       \
  RUN_PRECISION_AND_ALPHA(model);                                                               \
  RUN(model, "image64 poles=paper", o.poles = SCALESIEVE_POLES_PAPER);                          \
  RUN(model, "image sigma=2.5 poles=sample", o.sigma = 2.5, o.poles = SCALESIEVE_POLES_SAMPLE); \
  RUN(model, "image log=true", o.log = true);                                                   \
  RUN(model, "image spacing=1,4,1", o.spacing.y = 4);                                           \
  RUN(model, "volume spacing=4,1,2.5", o.spacing.x = 4, o.spacing.z = 2.5);                     \
  RUN(model, "image spacing=0.5,3,1", o.spacing.x = 0.5, o.spacing.y = 3)

#define RUN_RANGE(model) \
  RUN_COMMON(model);     \
  RUN(model, "image range=2", o.range = 2)

#define RUN_GEODESIC(model)                         \
  RUN_RANGE(model);                                 \
  RUN(model, "image contrast=20", o.contrast = 20); \
  RUN(model, "image passes=1", o.passes = 1);       \
  RUN(model, "image phi=0.4", o.phi = 0.4)

#define RUN_GUIDE(model) RUN(model, "image guide=guide", o.guide = view_of("guide"))

#define RUN_ITERATION(model)                                         \
  RUN(model, "image iterations=0", o.iterations = 0);                \
  RUN(model, "image iterations=1 initial=initial", o.iterations = 1, \
      o.initial = view_of("initial"));                               \
  RUN(model, "image tolerance=0.03", o.tolerance = 0.03);            \
  RUN_STEPS(model, "image", 0);                                      \
  RUN_STEPS(model, "image tolerance=0.03", 0.03)

#define RUN_STEPS(model, text, given_tolerance)                                                   \
  do {                                                                                            \
    scalesieve_##model##_options o = scalesieve_##model##_defaults();                             \
    o.tolerance = given_tolerance;                                                                \
    struct steps steps = {{0}, 0, NULL};                                                          \
    require(scalesieve_##model(view_of(text), output_like(text, 0), fenced(&o), noting(&steps))); \
    print_steps(#model " " text, &steps);                                                         \
  } while (0)

// The model as `scalesieve_filter` and `scalesieve_enhance` take it.
#define RUN_BY_HEADER(model)                                                                    \
  do {                                                                                          \
    scalesieve_##model##_options base = scalesieve_##model##_defaults();                        \
    base.sigma = 2.5;                                                                           \
    require(scalesieve_filter(view_of("image"), output_like("image", 0), fenced(&base), NULL)); \
    print_case(#model " image sigma=2.5 poles=sample", output_samples);                         \
    RUN(enhance, "image filter=" #model " sigma=2.5", o.filter = fenced(&base.header));         \
  } while (0)

struct steps {
  double values[12];
  size_t count;
  scalesieve_report* report;
};

static void note_step(int step, double mean, double maximum, void* user_data) {
  struct steps* steps = user_data;
  if (steps->count == sizeof steps->values / sizeof(double)) require(SCALESIEVE_FAILED);
  steps->values[steps->count++] = step;
  steps->values[steps->count++] = mean;
  steps->values[steps->count++] = maximum;
}

static const scalesieve_execution* noting(struct steps* steps) {
  scalesieve_execution execution = scalesieve_execution_defaults();
  execution.on_step = note_step;
  execution.user_data = steps;
  execution.report = steps->report = fenced_block(sizeof(scalesieve_report));
  return fenced(&execution);
}

static void print_steps(const char* name, const struct steps* steps) {
  print_values(joined(name, "steps"), 2e-4, steps->values, steps->count);
  print_number(joined(name, "iterations"), steps->report->iterations);
  print_number(joined(name, "converged"), steps->report->converged);
}

static void run_single_steps(void) {
  RUN_COMMON(blur);

  RUN_GEODESIC(edge_aware);
  RUN_GUIDE(edge_aware);

  RUN_RANGE(guided);
  RUN_GUIDE(guided);
  RUN(guided, "image epsilon=0.05", o.epsilon = 0.05);
  RUN(guided, "image average_coefficients=true", o.average_coefficients = true);

  RUN_RANGE(joint_filter);
  RUN_GUIDE(joint_filter);
  RUN(joint_filter, "image passes=1", o.passes = 1);
  RUN(joint_filter, "image edge_weight=0.05", o.edge_weight = 0.05);

  RUN_PRECISION_AND_ALPHA(vector_median);
}

static void run_iterated(void) {
  RUN_GEODESIC(rolling_guidance);
  RUN_ITERATION(rolling_guidance);

  RUN_GEODESIC(alternating_guidance);
  RUN_ITERATION(alternating_guidance);

  RUN_RANGE(adaptive_guidance);
  RUN_ITERATION(adaptive_guidance);
  RUN(adaptive_guidance, "image epsilon=0.05", o.epsilon = 0.05);
  RUN(adaptive_guidance, "image regularization=adaptive",
      o.regularization = SCALESIEVE_REGULARIZATION_ADAPTIVE);
  RUN(adaptive_guidance, "image regularization=constant",
      o.regularization = SCALESIEVE_REGULARIZATION_CONSTANT);
}

static void run_smooth_restore(void) {
  RUN_GEODESIC(smooth_restore);
  RUN_ITERATION(smooth_restore);
  RUN_GUIDE(smooth_restore);
  RUN(smooth_restore, "image smoother=l1 restorer=geodesic", o.smoother = SCALESIEVE_SMOOTHER_L1,
      o.restorer = SCALESIEVE_RESTORER_GEODESIC);
  RUN(smooth_restore, "image smoother=box", o.smoother = SCALESIEVE_SMOOTHER_BOX);
  RUN(smooth_restore, "image smoother=gaussian", o.smoother = SCALESIEVE_SMOOTHER_GAUSSIAN);
  RUN(smooth_restore, "image restorer=range", o.restorer = SCALESIEVE_RESTORER_RANGE);
  RUN(smooth_restore, "image restorer=separable", o.restorer = SCALESIEVE_RESTORER_SEPARABLE);
  RUN(smooth_restore, "image restorer=snn_mean iterations=1",
      o.restorer = SCALESIEVE_RESTORER_SNN_MEAN, o.iterations = 1);
  RUN(smooth_restore, "image restorer=snn_median iterations=1",
      o.restorer = SCALESIEVE_RESTORER_SNN_MEDIAN, o.iterations = 1);
  RUN(smooth_restore, "image restorer=range radius=1", o.restorer = SCALESIEVE_RESTORER_RANGE,
      o.radius = 1);
  RUN(smooth_restore, "image restorer=range range_sigma=60", o.restorer = SCALESIEVE_RESTORER_RANGE,
      o.range_sigma = 60);
}

static void run_enhance_and_filter(void) {
  RUN_PLAIN(enhance);
  RUN(enhance, "image amount=1.5", o.amount = 1.5);
  RUN(enhance, "image compression=0.6", o.compression = 0.6);
  scalesieve_guided_options hdr = scalesieve_guided_defaults();
  hdr.log = true;
  RUN(enhance, "image filter=guided log=true", o.filter = fenced(&hdr));
  RUN(enhance, "grey filter=guided log=true compression=0.6", o.filter = fenced(&hdr),
      o.compression = 0.6);
  RUN(enhance, "image filter=guided log=true compression=0.6", o.filter = fenced(&hdr),
      o.compression = 0.6);
  RUN_BY_HEADER(blur);
  RUN_BY_HEADER(edge_aware);
  RUN_BY_HEADER(guided);
  RUN_BY_HEADER(rolling_guidance);
  RUN_BY_HEADER(smooth_restore);
  RUN_BY_HEADER(alternating_guidance);
  RUN_BY_HEADER(adaptive_guidance);
  print_fact("filter can be cancelled",
             scalesieve_filter(view_of("image"), output_like("image", 0), fenced(&hdr),
                               cancelling()) == SCALESIEVE_CANCELLED);
}

void run_models(void) {
  run_single_steps();
  run_iterated();
  run_smooth_restore();
  run_enhance_and_filter();
}
