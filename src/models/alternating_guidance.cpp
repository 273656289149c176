#include <scalesieve/pipelines/alternating_guidance_f32.h>
#include <scalesieve/pipelines/alternating_guidance_f64.h>

#include "src/models/joint.h"

namespace scalesieve {

template <>
Report run_model(Job& job, const Images& images, const AlternatingGuidanceOptions& options) {
  return run_guidance(job, images, options, false, [](const Joint& joint, const auto&... operands) {
    joint.run(scalesieve_alternating_guidance_f32, scalesieve_alternating_guidance_f64, 2,
              operands...);
  });
}

Report alternating_guidance(const ConstView& input, const View& output,
                            const AlternatingGuidanceOptions& options, const Execution& execution) {
  return call_model(input, output, options, execution);
}

}  // namespace scalesieve
