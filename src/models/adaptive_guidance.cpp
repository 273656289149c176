#include <scalesieve/pipelines/adaptive_guidance_f32.h>
#include <scalesieve/pipelines/adaptive_guidance_f64.h>

#include <algorithm>

#include "src/call/iteration.h"
#include "src/call/scratch_image.h"
#include "src/call/views.h"
#include "src/models/models.h"
#include "src/models/surveys.h"

namespace scalesieve {

template <>
Report run_model(Job& job, const Images& images, const AdaptiveGuidanceOptions& options) {
  check_regression_guide("input", images.input);
  job.allow_any_axis_order(images.input.shape());
  const Surveys surveys(job, images, options);
  const Mapping mapping = centred_mapping(surveys.iterates, job.working_type());
  const double range = to_working(surveys.input_range, mapping);
  const Operand input{images.input, mapping};
  const Iteration iteration{images, options, mapping, range, true};
  const auto smooth = [&](const Operand& to) { run_blur(job, input, options, options.sigma, to); };
  if (options.iterations == 0) {
    return iterate(job, iteration, smooth, [](const Operand&, const Operand&, bool) {});
  }

  const ScratchImage blurred(job, images.input.shape(), job.working_type());
  const Operand mean{blurred.view()};
  {
    const Progress::Part part(job.progress(), 1 / (1 + 6.0 * options.iterations));
    smooth(mean);
  }
  const Operand start = images.initial ? Operand{*images.initial, mapping} : mean;
  job.set_mean_is_start(!images.initial);
  const double delta = std::clamp(1e-6 * range, 1e-30, 1e30);
  const Spacing spacing = job.axes().of(options.spacing);
  return iterate_from(
      job, iteration, start, [&](const Operand& previous, const Operand& next, bool) {
        // The first step has not moved from the start, so its e is e0 and needs no blur of d.
        const bool adaptive = options.regularization == Regularization::adaptive &&
                              !is_same_view(previous.view, start.view);
        job.run(Pipeline{scalesieve_adaptive_guidance_f32, scalesieve_adaptive_guidance_f64, 4},
                job.as(Role::input, input), job.as(Role::mean, mean), job.as(Role::start, start),
                job.as(Role::previous, previous), adaptive, delta, options.sigma, spacing.x,
                spacing.y, spacing.z, regulariser(options.epsilon, range),
                options.poles == Poles::paper, job.as(Role::output, next));
      });
}

Report adaptive_guidance(const ConstView& input, const View& output,
                         const AdaptiveGuidanceOptions& options, const Execution& execution) {
  return call_model(input, output, options, execution);
}

}  // namespace scalesieve
