#include <scalesieve/build_info.h>

#include "runtime/platform/cpu_count.h"
#include "runtime/platform/cpu_target.h"
#include "src/call/out_of_memory.h"

namespace scalesieve {
namespace {

BuildInfo describe_build() {
  BuildInfo info;
  info.version = SCALESIEVE_VERSION;
  info.halide_version = SCALESIEVE_HALIDE_VERSION;
  info.compiler = SCALESIEVE_COMPILER;
  for (const runtime::CpuTarget& target : runtime::cpu_targets()) {
    if (target.kernels == nullptr) continue;
    info.compiled_targets.emplace_back(target.name);
    if (target.runnable) info.runnable_targets.emplace_back(target.name);
    const int* highway = target.kernels->highway_version;
    info.highway_version = std::to_string(highway[0]) + '.' + std::to_string(highway[1]) + '.' +
                           std::to_string(highway[2]);
  }
  if (const runtime::CpuTarget* active = runtime::active_target()) info.target = active->name;
  info.default_threads = runtime::usable_cpus();
  return info;
}

}  // namespace

BuildInfo build_info() { return allocating(describe_build); }

}  // namespace scalesieve
