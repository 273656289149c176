#include "src/call/log_domain.h"

#include <scalesieve/pipelines/exponential_f32.h>
#include <scalesieve/pipelines/exponential_f64.h>
#include <scalesieve/pipelines/logarithm_f32.h>
#include <scalesieve/pipelines/logarithm_f64.h>

#include <algorithm>
#include <cmath>

#include "src/call/mappings.h"

namespace scalesieve {

double toe_of(Job& job, const Survey& found) {
  if (found.maximum <= 0) return 1;
  const double toe = std::max(found.smallest_positive, std::ldexp(found.maximum, -30));
  if (!fits_float32({toe, toe})) job.widen();
  return toe;
}

void to_log(Job& job, const ConstView& from, double toe, const View& to) {
  job.run(Pipeline{scalesieve_logarithm_f32, scalesieve_logarithm_f64, 1},
          job.as(Role::input, {from}), toe, job.as(Role::output, {to}));
}

void from_log(Job& job, const ConstView& from, double toe, const View& to) {
  job.run(Pipeline{scalesieve_exponential_f32, scalesieve_exponential_f64, 1},
          job.as(Role::input, {from}), toe, job.as(Role::output, {to}));
}

}  // namespace scalesieve
