#include <scalesieve/pipelines/vector_median_f32.h>
#include <scalesieve/pipelines/vector_median_f64.h>

#include "src/call/mappings.h"
#include "src/models/models.h"

namespace scalesieve {

void vector_median(const ConstView& input, const View& output, const VectorMedianOptions& options,
                   const Execution& execution) {
  check(options);
  CommonOptions common;
  common.precision = options.precision;
  common.alpha = options.alpha;
  run_call({input, output}, common, 1, execution, [](Job& job, const Images& images) {
    const Survey found = survey(job, images.input, {"input"});
    const Mapping mapping = averaging_mapping(found, job.working_type());
    job.run(Pipeline{scalesieve_vector_median_f32, scalesieve_vector_median_f64, 1},
            job.as(Role::input, {images.input, mapping}),
            job.as(Role::output, {images.output, mapping}));
    return Report{};
  });
}

}  // namespace scalesieve
