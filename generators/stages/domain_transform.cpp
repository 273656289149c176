#include "generators/stages/domain_transform.h"

#include "generators/stages/exponential.h"

namespace scalesieve::generators {

Func step_weights(Sweep& sweep, const Image& guide, const Metric& metric) {
  const Grid& grid = sweep.grid();
  const Func g = sweep.read(guide, 1);
  const Var& axis = c;
  const Expr next_x = x + Halide::cast<int>(axis == 0);
  const Expr next_y = y + Halide::cast<int>(axis == 1);
  const Expr next_z = z + Halide::cast<int>(axis == 2);

  const RDom channel(0, guide.channels);
  const Expr difference =
      g(next_x, next_y, channel, min(next_z, grid.depth - 1)) - g(x, y, channel, z);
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
  const Expr reach = select(next_y < grid.height && next_z < grid.depth, grid.width, 0);
  Func weights("weights");
  weights(x, y, axis, z) = select(next_x < reach, two_to_minus(step), 0);

  sweep.compute(weights).reorder(x_lane, x_step, axis, y, z);
  compute_in_registers(distance, {weights, x_step}, sweep.step());
  return weights;
}

}  // namespace scalesieve::generators
