// Algorithm 5 on every line of an axis, with the paper's poles, wherever the lines are stored.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>

#include "runtime/call.h"
#include "runtime/paper_poles.h"
#include "runtime/tiling.h"

namespace scalesieve::runtime {

// `along_line(line, plane, visit)` calls `visit(j, sample)` for each sample of a line. Lines are
// numbered along the other two axes. If `weighted`, the plane `planes + axis` weighs the step into
// each sample, and its logarithm is that step's length.
template <class T, class AlongLine>
int transform_with_paper_poles(const Call* call, const Grid& grid, int axis, int planes,
                               double sigma, bool weighted, AlongLine along_line) {
  constexpr int lines_per_task = 64;
  // Stands for a weight of zero: exp(-750) is zero in double.
  constexpr double longest_step = 750;
  const int extent[] = {grid.width, grid.height, grid.depth};
  const auto count = static_cast<std::size_t>(extent[axis]);
  if (count == 1) return ok;
  const auto lines = static_cast<int>(std::int64_t{extent[0]} * extent[1] * extent[2] / count);
  return parallel_for(call, divide_up(lines, lines_per_task), [&](int task) -> int {
    const Scratch<double> scratch(call, 2 * count + PaperPoles::scratch_bytes(count) / 8 + 1);
    if (scratch.data() == nullptr) return out_of_memory;
    double* const t = scratch.data();
    double* const values = t + count;
    std::iota(t, t + count, 0.0);
    std::optional<PaperPoles> poles;
    const int first = task * lines_per_task;
    for (int line = first; line < std::min(first + lines_per_task, lines); ++line) {
      if (const int status = poll(call); status != ok) return status;
      if (weighted) {
        along_line(line, planes + axis, [&](int j, T weight) {
          if (j == 0) return;
          t[j] = t[j - 1] + (weight > 0 ? -std::log(double{std::min(weight, T{1})}) : longest_step);
        });
      }
      if (weighted || !poles) poles.emplace(t, count, sigma, values + count);
      for (int plane = 0; plane < planes; ++plane) {
        along_line(line, plane, [&](int j, T sample) { values[j] = sample; });
        poles->sum(values);
        along_line(line, plane, [&](int j, T& sample) { sample = static_cast<T>(values[j]); });
      }
    }
    return ok;
  });
}

}  // namespace scalesieve::runtime
