#pragma once

#include <algorithm>
#include <ctime>
#include <limits>

namespace scalesieve::experiments {

/// The least CPU time of three runs, which other programs disturb less than the wall clock.
template <class Work>
double best_seconds(Work work) {
  std::clock_t best = std::numeric_limits<std::clock_t>::max();
  for (int run = 0; run < 3; ++run) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, std::clock() - start);
  }
  return static_cast<double>(best) / CLOCKS_PER_SEC;
}

}  // namespace scalesieve::experiments
