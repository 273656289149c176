#pragma once

namespace scalesieve::runtime {

// The CPUs that this thread may use: its affinity mask, capped by its control groups' quota.
int usable_cpus() noexcept;

}  // namespace scalesieve::runtime
