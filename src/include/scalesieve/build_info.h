// What this build holds and what it runs on.
#pragma once

#include <string>
#include <vector>

namespace scalesieve {

struct BuildInfo {
  std::string version;
  std::string halide_version;
  std::string highway_version;
  std::string compiler;
  /// CPU targets, best first: all that were compiled, and those that this CPU can run.
  std::vector<std::string> compiled_targets;
  std::vector<std::string> runnable_targets;
  /// The first runnable target, or the one that the environment variable SCALESIEVE_TARGET names.
  /// Empty if there is none; filters then throw `Error`.
  std::string target;
  /// What `Execution::threads = 0` stands for.
  int default_threads = 1;
};

BuildInfo build_info();

}  // namespace scalesieve
