#include "generators/stages/domain_transform.h"

#include "generators/stages/exponential.h"

namespace scalesieve::generators {

Func step_weights(BandSweep& sweep, const Func& guide, const Expr& channels, const Metric& metric) {
  const Grid& grid = sweep.grid();
  const Var& axis = c;
  const Expr last_x = x - sweep.strips() * Halide::cast<int>(axis == 0);
  const Expr last_y = y - Halide::cast<int>(axis == 1);
  const Expr last_z = max(z - Halide::cast<int>(axis == 2), 0);

  const RDom channel(0, channels);
  const Expr difference = guide(x, y, channel, z) - guide(last_x, last_y, channel, last_z);
  Func distance("squared_distance");
  distance(x, y, axis, z) = grid.constant(0);
  distance(x, y, axis, z) += difference * difference;

  // Any rate above the cap gives a weight of zero, and its square would overflow float32.
  const auto squared_rate = [&](const Expr& rate) {
    const Expr capped = min(rate * Expr(log2_e), Expr(1e15));
    return grid.to_real(capped * capped);
  };
  const Expr flat =
      mux(axis, {squared_rate(1 / metric.sigmas[0]), squared_rate(1 / metric.sigmas[1]),
                 squared_rate(1 / metric.sigmas[2])});
  const Expr step = sqrt(flat + squared_rate(metric.edge_weight) * distance(x, y, axis, z));
  Func weights("weights");
  weights(x, y, axis, z) = two_to_minus(step);

  sweep.compute(weights).reorder(x_lane, x_step, axis, y, z);
  compute_in_registers(distance, {weights, x_step}, sweep.step());
  return weights;
}

}  // namespace scalesieve::generators
