#include "generators/stages/domain_transform.h"

#include "generators/common/prefetching.h"
#include "generators/stages/distance.h"
#include "generators/stages/exponential.h"

namespace scalesieve::generators {

Func step_weights(const BandSweep& sweep, const Func& guide, const Expr& channels,
                  const Metric& metric) {
  const Grid& grid = sweep.grid();
  const Var& axis = c;
  const Expr last_x = x - sweep.segments() * Halide::cast<int>(axis == 0);
  const Expr last_y = y - Halide::cast<int>(axis == 1);
  const Expr last_z = max(z - Halide::cast<int>(axis == 2), 0);
  const SquaredDistance distance(grid, channels, [&](const Expr& channel) {
    return guide(x, y, channel, z) - guide(last_x, last_y, channel, last_z);
  });

  // Lengths are in units of sigma ln 2. Any rate above the cap gives a weight of zero, and its
  // square would overflow float32.
  const auto squared = [&](const Expr& rate) {
    const Expr capped = min(rate * Expr(log2_e), Expr(1e15));
    return grid.to_real(capped * capped);
  };
  const Expr flat = mux(axis, {squared(1 / metric.sigmas[0]), squared(1 / metric.sigmas[1]),
                               squared(1 / metric.sigmas[2])});
  Func steps("steps");
  steps(x, y, axis, z) =
      select(axis < 2 || grid.is_volume(),
             sqrt(flat + squared(metric.edge_weight) * distance.value()), Halide::undef(grid.real));
  Func weights("weights");
  weights(x, y, axis, z) = weight_across(steps(x, y, axis, z));

  // Schedule. In one loop the chain from a load to a weight would be too long for the CPU to
  // overlap its turns. No other stage of the sweep has as much time to prefetch.
  sweep.compute(weights).reorder(x_lane, x_step, axis, y, z).rename(y, y_prefetching);
  sweep.place(steps, {weights, y_prefetching});
  // The axes share their loads of the pixel itself.
  Sweep::vectorize(steps, 2 * grid.lanes);
  steps.bound(axis, 0, 3).reorder(x_lane, axis, x_step, y, z).unroll(axis);
  distance.compute_in(steps, 2 * grid.lanes, !grid.is_volume());
  return weights;
}

}  // namespace scalesieve::generators
