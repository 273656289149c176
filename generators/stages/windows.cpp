#include "generators/stages/windows.h"

#include "generators/stages/exponential.h"

namespace scalesieve::generators {

Func guide_by_channel(const Func& tile, const Image& guide) {
  Func channels("guide_channels");
  channels(x, y, c, z) = tile(x, y, min(c, guide.channels - 1), z);
  return channels;
}

Func range_mean(const Sweep& sweep, const Func& guide, const Func& values, const Expr& reach_x,
                const Expr& reach_y, const Expr& range_sigma) {
  const Grid& grid = sweep.grid();
  const Expr rate = grid.to_real(min(Expr(log2_e / 2) / (range_sigma * range_sigma), Expr(1e30)));
  const RDom r(-reach_x, 2 * reach_x + 1, -reach_y, 2 * reach_y + 1);
  const Expr difference = guide(x + r.x, y + r.y, c, z) - guide(x, y, c, z);
  const Expr weight = two_to_minus(difference * difference * rate);

  Func sums("range_sums");
  sums(x, y, c, z) = Tuple(grid.constant(0), grid.constant(0));
  sums(x, y, c, z) += Tuple(weight * values(x + r.x, y + r.y, c, z), weight);
  Func mean("range_mean");
  mean(x, y, c, z) = sums(x, y, c, z)[0] / sums(x, y, c, z)[1];

  sweep.compute(mean);
  compute_in_registers(sums, {mean, x_step}, sweep.step());
  return mean;
}

}  // namespace scalesieve::generators
