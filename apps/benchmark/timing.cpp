#include "apps/benchmark/timing.h"

#include <algorithm>
#include <chrono>

namespace scalesieve::benchmark {

std::vector<double> time_in_turns(const std::vector<Task>& tasks, int rounds) {
  using Clock = std::chrono::steady_clock;
  for (const Task& task : tasks) task();
  std::vector<std::vector<double>> times(tasks.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < tasks.size(); ++i) {
      const Clock::time_point start = Clock::now();
      tasks[i]();
      times[i].push_back(std::chrono::duration<double, std::milli>(Clock::now() - start).count());
    }
  }
  std::vector<double> medians;
  for (std::vector<double>& of_task : times) {
    std::sort(of_task.begin(), of_task.end());
    medians.push_back(of_task[of_task.size() / 2]);
  }
  return medians;
}

}  // namespace scalesieve::benchmark
