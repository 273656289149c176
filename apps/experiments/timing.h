#pragma once

#include <algorithm>
#include <chrono>

namespace scalesieve::experiments {

/// The best of three runs.
template <class Work>
double best_seconds(Work work) {
  auto best = std::chrono::duration<double>::max();
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

}  // namespace scalesieve::experiments
