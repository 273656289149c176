#include <scalesieve/pipelines/guided_averaged_f32.h>
#include <scalesieve/pipelines/guided_averaged_f64.h>
#include <scalesieve/pipelines/guided_f32.h>
#include <scalesieve/pipelines/guided_f64.h>

#include "src/call/views.h"
#include "src/models/models.h"
#include "src/models/surveys.h"

namespace scalesieve {

template <>
Report run_model(Job& job, const Images& images, const GuidedOptions& options) {
  const ConstView guide = images.guide.value_or(images.input);
  check_regression_guide(images.guide ? "guide" : "input", guide);
  job.allow_any_axis_order(images.input.shape());
  const Surveys surveys(job, images, options);
  const Mapping mapping = centred_mapping(surveys.input, job.working_type());
  const Mapping guide_mapping = centred_mapping(surveys.guide, job.working_type());
  const double e = regulariser(options.epsilon, to_working(surveys.guide_range, guide_mapping));
  const Spacing spacing = job.axes().of(options.spacing);
  job.run(options.average_coefficients
              ? Pipeline{scalesieve_guided_averaged_f32, scalesieve_guided_averaged_f64, 7}
              : Pipeline{scalesieve_guided_f32, scalesieve_guided_f64, 4},
          job.as(Role::input, {images.input, mapping}), job.as(Role::guide, {guide, guide_mapping}),
          is_same_view(guide, images.input), options.sigma, spacing.x, spacing.y, spacing.z, e,
          options.poles == Poles::paper, job.as(Role::output, {images.output, mapping}));
  return {};
}

void guided(const ConstView& input, const View& output, const GuidedOptions& options,
            const Execution& execution) {
  call_model(input, output, options, execution);
}

}  // namespace scalesieve
