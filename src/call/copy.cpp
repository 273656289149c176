#include "src/call/copy.h"

#include <scalesieve/pipelines/convert_f32.h>
#include <scalesieve/pipelines/convert_f64.h>

namespace scalesieve {

void copy(Job& job, const Operand& from, const Operand& to, bool exactly) {
  const bool wide = exactly || from.view.type() == SampleType::float64;
  auto* const convert = wide ? scalesieve_convert_f64 : scalesieve_convert_f32;
  job.run(Pipeline{convert, convert, 1}, job.as(Role::input, from), job.as(Role::output, to));
}

}  // namespace scalesieve
