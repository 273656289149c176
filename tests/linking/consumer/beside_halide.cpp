// An application's Halide handlers serve its own pipeline, before and after ours, and never ours.
#include <HalideBuffer.h>
#include <scalesieve/pipelines/blur_f32.h>
#include <scalesieve/scalesieve.h>

#include <atomic>

#include "require.h"

extern "C" int their_pipeline(halide_buffer_t* input, halide_buffer_t* output);

namespace {

using Image = Halide::Runtime::Buffer<float>;
constexpr int side = 512;

std::atomic<int> errors;
std::atomic<int> allocations;
std::atomic<int> parallel_loops;

void install_handlers() {
  halide_set_error_handler([](void* /*context*/, const char* /*message*/) { ++errors; });
  halide_set_custom_malloc([](void* context, size_t bytes) {
    ++allocations;
    return halide_default_malloc(context, bytes);
  });
  halide_set_custom_do_par_for(
      [](void* context, halide_task_t task, int first, int count, uint8_t* closure) {
        ++parallel_loops;
        return halide_default_do_par_for(context, task, first, count, closure);
      });
  halide_set_num_threads(3);
}

void run_theirs() {
  errors = allocations = parallel_loops = 0;
  Image input(side, side);
  Image output(side, side);
  input.fill(3);
  REQUIRE(their_pipeline(input, output) == 0 && output(5, 5) == 7);
  REQUIRE(errors == 0 && allocations == 1 && parallel_loops == 1);
  Image too_small(1, 1);
  REQUIRE(their_pipeline(too_small, output) != 0 && errors == 1);
}

void run_ours() {
  errors = allocations = parallel_loops = 0;
  Image input(side, side, 1, 1);
  Image output(side, side, 1, 1);
  input.fill(0);
  input(5, 5, 0, 0) = 1;
  REQUIRE(scalesieve_blur_f32(nullptr, input, 4, 1, 1, 1, false, output) == 0);
  REQUIRE(output(6, 5, 0, 0) > 0);
  REQUIRE(scalesieve_blur_f32(nullptr, input, -4, 1, 1, 1, false, output) != 0);

  const scalesieve::View view = scalesieve::planar(input.data(), {side, side});
  scalesieve::Execution execution;
  execution.threads = 2;
  scalesieve::rolling_guidance(view, view, {}, execution);
  REQUIRE(input(5, 5, 0, 0) < 0.1);
  REQUIRE(errors == 0 && allocations == 0 && parallel_loops == 0);
}

}  // namespace

int main() {
  install_handlers();
  run_theirs();
  run_ours();
  run_theirs();
  REQUIRE(halide_set_num_threads(1) == 3);
  halide_shutdown_thread_pool();
  run_ours();
}
