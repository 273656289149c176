#include "src/models/combine.h"

#include <algorithm>
#include <cmath>

#include "pipelines/combine.h"

namespace scalesieve {

void combine(Job& job, const ConstView& first, const ConstView& second, const Gains& gains,
             const View& to, const Mapping& mapping) {
  const double largest =
      std::max({std::abs(gains.first), std::abs(gains.second), std::abs(gains.brightness)});
  if (largest > 0x1p24) job.widen();
  job.run(pipelines::combine, 1, MappedImage{first, mapping}, MappedImage{second, mapping},
          gains.first, gains.second, gains.brightness, gains.offset, MappedImage{to, mapping});
}

}  // namespace scalesieve
