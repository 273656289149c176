#include "runtime/platform/cpu_count.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "runtime/platform/control_groups.h"

namespace scalesieve::runtime {

int usable_cpus() noexcept {
  cpu_set_t mask;
  const long allowed = sched_getaffinity(0, sizeof mask, &mask) == 0
                           ? CPU_COUNT(&mask)
                           : sysconf(_SC_NPROCESSORS_ONLN);
  try {
    static const double quota = std::ceil(control_group_limits().cpus);
    return static_cast<int>(std::clamp(static_cast<double>(allowed), 1.0, quota));
  } catch (const std::exception&) {
    return 1;  // short of memory; the next call reads the quota again
  }
}

}  // namespace scalesieve::runtime
