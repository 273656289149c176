#pragma once

#include <functional>
#include <vector>

namespace scalesieve::benchmark {

using Task = std::function<void()>;

// The median milliseconds of each task. After one untimed call of each they take turns, so that
// whatever else slows the machine slows all of them alike.
std::vector<double> time_in_turns(const std::vector<Task>& tasks, int rounds);

}  // namespace scalesieve::benchmark
