// An application's own pipeline, which allocates and runs in parallel.
#include <Halide.h>

class TheirPipeline : public Halide::Generator<TheirPipeline> {
 public:
  Input<Buffer<float>> input{"input", 2};
  Output<Buffer<float>> output{"output", 2};

  void generate() {
    const Var x("x");
    const Var y("y");
    Func doubled("doubled");
    doubled(x, y) = 2 * input(x, y);
    output(x, y) = doubled(x, y) + 1;
    doubled.compute_root().parallel(y);
  }
};

HALIDE_REGISTER_GENERATOR(TheirPipeline, their_pipeline)
