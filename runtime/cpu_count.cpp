#include "runtime/cpu_count.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <climits>
#include <fstream>
#include <string>

namespace scalesieve::runtime {
namespace {

// An unlimited group has "max" or -1 for its quota.
int quota_in_cpus(std::istream& quota_file, std::istream& period_file) {
  long quota = 0;
  long period = 0;
  if (!(quota_file >> quota) || !(period_file >> period) || quota <= 0 || period <= 0) {
    return INT_MAX;
  }
  return static_cast<int>(std::min<long>((quota + period - 1) / period, INT_MAX));
}

int cgroup_quota() {
  std::ifstream v1_quota("/sys/fs/cgroup/cpu/cpu.cfs_quota_us");
  std::ifstream v1_period("/sys/fs/cgroup/cpu/cpu.cfs_period_us");
  int cpus = quota_in_cpus(v1_quota, v1_period);

  std::ifstream membership("/proc/self/cgroup");
  std::string group;
  for (std::string line; std::getline(membership, line);) {
    if (line.rfind("0::/", 0) == 0) group = line.substr(3);
  }
  // In version 2, every ancestor's limit applies too.
  for (;; group.erase(group.rfind('/'))) {
    std::ifstream limit("/sys/fs/cgroup" + group + "/cpu.max");
    cpus = std::min(cpus, quota_in_cpus(limit, limit));
    if (group.empty()) return cpus;
  }
}

}  // namespace

int usable_cpus() {
  static const int quota = []() noexcept {
    try {
      return cgroup_quota();
    } catch (const std::exception&) {
      return INT_MAX;
    }
  }();
  cpu_set_t mask;
  const long allowed = sched_getaffinity(0, sizeof mask, &mask) == 0
                           ? CPU_COUNT(&mask)
                           : sysconf(_SC_NPROCESSORS_ONLN);
  return static_cast<int>(std::clamp<long>(allowed, 1, quota));
}

}  // namespace scalesieve::runtime
