#include <scalesieve/pipelines/rolling_guidance_f32.h>
#include <scalesieve/pipelines/rolling_guidance_f64.h>

#include "src/models/joint.h"

namespace scalesieve {

template <>
Report run_model(Job& job, const Images& images, const RollingGuidanceOptions& options) {
  // A step's weights need the iterate around each tile, which only the bands of an image hand on.
  const bool relayed =
      job.axes().of(images.input.shape()).depth == 1 && options.poles == Poles::sample;
  return run_guidance(
      job, images, options, relayed, [](const Joint& joint, const auto&... operands) {
        joint.run(scalesieve_rolling_guidance_f32, scalesieve_rolling_guidance_f64, 1, operands...);
      });
}

Report rolling_guidance(const ConstView& input, const View& output,
                        const RollingGuidanceOptions& options, const Execution& execution) {
  return call_model(input, output, options, execution);
}

}  // namespace scalesieve
