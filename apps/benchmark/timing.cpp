
#include <algorithm>
#include <chrono>
#include <cmath>

#include "apps/benchmark/workload.h"

namespace scalesieve::benchmark {
namespace {

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

}  // namespace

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
  // A shared machine changes pace for seconds at a time, so a call is compared within its round.
  std::vector<double> paces(rounds, 1);
  for (int round = 0; round < rounds; ++round) {
    for (const std::vector<double>& of_task : times)
      paces[round] *= std::pow(of_task[round], 1.0 / static_cast<double>(tasks.size()));
    for (std::vector<double>& of_task : times) of_task[round] /= paces[round];
  }
  std::vector<double> medians;
  medians.reserve(times.size());
  for (const std::vector<double>& of_task : times)
    medians.push_back(median(of_task) * median(paces));
  return medians;
}

}  // namespace scalesieve::benchmark
