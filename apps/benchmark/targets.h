// A process runs one CPU target, so each target is timed in a child process.
#pragma once

#include <string>
#include <vector>

namespace scalesieve::benchmark {

// Runs this program again on `target`, and returns the numbers that it prints.
std::vector<double> rerun_on_target(const std::string& target,
                                    const std::vector<std::string>& arguments);

}  // namespace scalesieve::benchmark
