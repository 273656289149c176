#include <scalesieve/pipelines/edge_aware_f32.h>
#include <scalesieve/pipelines/edge_aware_f64.h>

#include "src/models/joint.h"

namespace scalesieve {
namespace {

// joint(guide, input). The two functions differ only in how they come by lambda.
template <class Options, class Lambda>
Report filter_once(Job& job, const Images& images, const Options& options, Lambda lambda) {
  Joint joint(job, images.input.shape(), options, options.sigma, options.passes);
  const Surveys surveys(job, images, options);
  const Mapping mapping = averaging_mapping(surveys.input, job.working_type());
  const Operand guide{images.guide.value_or(images.input),
                      averaging_mapping(surveys.guide, job.working_type())};
  joint.set_edge_weight(lambda(surveys), surveys.guide_range, guide.mapping);
  job.set_guide_is_input(!images.guide);
  joint.run(scalesieve_edge_aware_f32, scalesieve_edge_aware_f64, 1,
            job.as(Role::input, {images.input, mapping}), job.as(Role::guide, guide),
            {images.output, mapping});
  return {};
}

}  // namespace

template <>
Report run_model(Job& job, const Images& images, const EdgeAwareOptions& options) {
  return filter_once(job, images, options, [&](const Surveys& surveys) {
    return options.phi * surveys.contrast(options) / options.sigma;
  });
}

template <>
Report run_model(Job& job, const Images& images, const JointFilterOptions& options) {
  return filter_once(job, images, options, [&](const Surveys&) { return options.edge_weight; });
}

void edge_aware(const ConstView& input, const View& output, const EdgeAwareOptions& options,
                const Execution& execution) {
  call_model(input, output, options, execution);
}

void joint_filter(const ConstView& input, const View& output, const JointFilterOptions& options,
                  const Execution& execution) {
  call_model(input, output, options, execution);
}

}  // namespace scalesieve
