#include "src/call/log_domain.h"

#include <algorithm>
#include <cmath>

#include "pipelines/exponential.h"
#include "pipelines/logarithm.h"
#include "src/call/mappings.h"

namespace scalesieve {

double toe_of(Job& job, const Measurement& found) {
  if (found.maximum <= 0) return 1;
  const double toe = std::max(found.smallest_positive, std::ldexp(found.maximum, -30));
  if (!fits_float32({toe, toe})) job.widen();
  return toe;
}

void to_log(Job& job, const ConstView& from, double toe, const View& to) {
  job.run(pipelines::logarithm, 1, MappedImage{from}, toe, MappedImage{to});
}

void from_log(Job& job, const ConstView& from, double toe, const View& to) {
  job.run(pipelines::exponential, 1, MappedImage{from}, toe, MappedImage{to});
}

}  // namespace scalesieve
