#include "pipelines/vector_median.h"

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
    const Measurement found = measure(job, images.input, {"input"});
    const Mapping mapping = averaging_mapping(found, job.working_type());
    job.run(pipelines::vector_median, 1, MappedImage{images.input, mapping},
            MappedImage{images.output, mapping});
    return Report{};
  });
}

}  // namespace scalesieve
