#include "src/models/combine.h"

#include <scalesieve/pipelines/combine_f32.h>
#include <scalesieve/pipelines/combine_f64.h>

#include <algorithm>
#include <cmath>

namespace scalesieve {

void combine(Job& job, const ConstView& first, const ConstView& second, const Gains& gains,
             const View& to, const Mapping& mapping) {
  const double largest =
      std::max({std::abs(gains.first), std::abs(gains.second), std::abs(gains.brightness)});
  if (largest > 0x1p24) job.widen();
  job.run(Pipeline{scalesieve_combine_f32, scalesieve_combine_f64, 1},
          job.as(Role::input, {first, mapping}), job.as(Role::previous, {second, mapping}),
          gains.first, gains.second, gains.brightness, gains.offset,
          job.as(Role::output, {to, mapping}));
}

}  // namespace scalesieve
