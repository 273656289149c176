// The limits that Linux's control groups, version 1 or 2, put on this process.
#pragma once

#include <limits>
#include <string>

namespace scalesieve::runtime {

struct GroupLimits {
  double cpus = std::numeric_limits<double>::infinity();
  double memory_bytes = std::numeric_limits<double>::infinity();
};

// The lowest of the process's own groups and their ancestors. `root` is put before every path.
GroupLimits control_group_limits(const std::string& root = "");

}  // namespace scalesieve::runtime
