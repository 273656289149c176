#pragma once

#include <functional>
#include <vector>

namespace scalesieve::benchmark {

using Task = std::function<void()>;

// Each task's milliseconds: its median share of a round, at the median round's pace. After one
// untimed call of each they take turns, so that whatever slows the machine slows them all alike.
std::vector<double> time_in_turns(const std::vector<Task>& tasks, int rounds);

}  // namespace scalesieve::benchmark
