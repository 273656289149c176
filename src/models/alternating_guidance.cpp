#include "pipelines/alternating_guidance.h"

#include "src/models/joint.h"

namespace scalesieve {

template <>
Report run_model(Job& job, const Images& images, const AlternatingGuidanceOptions& options) {
  return run_guidance(job, images, options, false, [](Joint& joint, const auto&... step_images) {
    joint.run(pipelines::alternating_guidance, 2, step_images...);
  });
}

Report alternating_guidance(const ConstView& input, const View& output,
                            const AlternatingGuidanceOptions& options, const Execution& execution) {
  return call_model(input, output, options, execution);
}

}  // namespace scalesieve
