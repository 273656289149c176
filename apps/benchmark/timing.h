#pragma once

#include <functional>
#include <vector>

namespace scalesieve::benchmark {

using Task = std::function<void()>;

// Each task's median milliseconds. After one untimed call of each they take turns, and every round
// is scaled to the speed of the median round, so that a slow spell of the machine favours none.
std::vector<double> time_in_turns(const std::vector<Task>& tasks, int rounds);

}  // namespace scalesieve::benchmark
