#include "src/call/copy.h"

#include <algorithm>

#include "pipelines/convert.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/samples/images.h"

namespace scalesieve {
namespace {

int attempt_copy(Job& job, const MappedImage& from, const MappedImage& to, bool exactly) {
  const bool wide = exactly || from.view.type() == SampleType::float64;
  return job.attempt(pipelines::convert.in_float64_if(wide), 1, from, to);
}

void copy_without_memory(const halide_buffer_t& from, const halide_buffer_t& to) {
  constexpr int run = 64;
  double values[max_channels * run];
  const runtime::Kernels<double>& simd = runtime::kernels<double>();
  for (int z = 0; z < from.dim[3].extent; ++z) {
    for (int y = 0; y < from.dim[1].extent; ++y) {
      for (int x = 0; x < from.dim[0].extent; x += run) {
        const int width = std::min(run, from.dim[0].extent - x);
        simd.read(runtime::pixels_at(from, x, y, z, width, 1), {}, {values, 0, run});
        simd.write({values, 0, run}, {}, runtime::pixels_at(to, x, y, z, width, 1));
      }
    }
  }
}

}  // namespace

void copy(Job& job, const MappedImage& from, const MappedImage& to, bool exactly) {
  job.expect_ok(attempt_copy(job, from, to, exactly));
}

void copy_back(Job& job, const ConstView& from, const View& to) {
  job.refuse_cancel();
  const int status = attempt_copy(job, {from}, {to}, false);
  if (status != runtime::out_of_memory) return job.expect_ok(status);
  copy_without_memory(*HalideBuffer(from), *HalideBuffer(to));
}

}  // namespace scalesieve
