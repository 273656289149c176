#include "generators/stages/domain_transform.h"

#include <algorithm>

#include "generators/common/halide_internals.h"
#include "generators/stages/distance.h"
#include "generators/stages/exponential.h"

namespace scalesieve::generators {
namespace {

const Var& axis = c;

// `value`, in one of two loops that each fetch every other line of the plan.
Expr fetching(const Sweep& sweep, Expr value, const Func& plan, int loop) {
  const auto wide = [](const Expr& index) { return Halide::cast<std::int64_t>(index); };
  const Expr first = plan(0) + wide(y) * plan(3) + wide(axis) * plan(2) + wide(x) * plan(1);
  const int lines = std::max(1, sweep.step() * sweep.grid().real.bytes() / 64);
  for (int i = 0; i < lines; ++i) {
    const int lane = sweep.step() * (2 * i + loop) / (2 * lines);
    value += sweep.grid().to_real(fetch_line(first + plan(1) * lane));
  }
  return value;
}

}  // namespace

Func step_weights(BandSweep& sweep, const Func& guide, const Expr& channels, const Metric& metric,
                  const Func& plan) {
  const Grid& grid = sweep.grid();
  const Expr last_x = x - sweep.strips() * Halide::cast<int>(axis == 0);
  const Expr last_y = y - Halide::cast<int>(axis == 1);
  const Expr last_z = max(z - Halide::cast<int>(axis == 2), 0);
  const SquaredDistance distance(grid, channels, [&](const Expr& channel) {
    return guide(x, y, channel, z) - guide(last_x, last_y, channel, last_z);
  });

  // Any rate above the cap gives a weight of zero, and its square would overflow float32.
  const auto squared_rate = [&](const Expr& rate) {
    const Expr capped = min(rate * Expr(log2_e), Expr(1e15));
    return grid.to_real(capped * capped);
  };
  const Expr flat =
      mux(axis, {squared_rate(1 / metric.sigmas[0]), squared_rate(1 / metric.sigmas[1]),
                 squared_rate(1 / metric.sigmas[2])});
  Func steps("steps");
  steps(x, y, axis, z) =
      fetching(sweep, sqrt(flat + squared_rate(metric.edge_weight) * distance.value()), plan, 0);
  Func weights("weights");
  weights(x, y, axis, z) = fetching(sweep, two_to_minus(steps(x, y, axis, z)), plan, 1);

  sweep.compute(weights).reorder(x_lane, x_step, axis, y, z);
  // In one loop the chain from a load to a weight is too long for the CPU to overlap its turns.
  sweep.place(steps, {weights, axis});
  sweep.vectorize(steps);
  distance.compute_in(sweep, steps);
  return weights;
}

}  // namespace scalesieve::generators
