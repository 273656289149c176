#pragma once

namespace scalesieve::runtime {

// The CPUs that this process may use: its affinity mask, capped by its cgroup's quota.
int usable_cpus();

}  // namespace scalesieve::runtime
