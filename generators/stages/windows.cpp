#include "generators/stages/windows.h"

#include "generators/stages/exponential.h"

namespace scalesieve::generators {

Func guide_by_channel(const Func& tile, const Image& guide) {
  Func channels("guide_channels");
  channels(x, y, c, z) = tile(x, y, min(c, guide.channels - 1), z);
  return channels;
}

Func range_mean(const Sweep& sweep, const Func& guide, const Func& values, const Expr& radius_x,
                const Expr& radius_y, const Expr& range_sigma) {
  const Grid& grid = sweep.grid();
  const Expr rate = grid.to_real(min(Expr(log2_e / 2) / (range_sigma * range_sigma), Expr(1e30)));
  const Var dy("dy");
  const RDom dx(-radius_x, 2 * radius_x + 1);
  const Expr difference = guide(x + dx, y + dy, c, z) - guide(x, y, c, z);
  const Expr weight = two_to_minus(difference * difference * rate);
  const Tuple zeros(grid.constant(0), grid.constant(0));

  // Summing row by row keeps float32's rounding small in the widest windows.
  Func of_row("range_row_sums");
  of_row(x, y, c, z, dy) = zeros;
  of_row(x, y, c, z, dy) += Tuple(weight * values(x + dx, y + dy, c, z), weight);
  const RDom down(-radius_y, 2 * radius_y + 1);
  Func sums("range_sums");
  sums(x, y, c, z) = zeros;
  sums(x, y, c, z) += Tuple(of_row(x, y, c, z, down));
  Func mean("range_mean");
  mean(x, y, c, z) = sums(x, y, c, z)[0] / sums(x, y, c, z)[1];

  // Schedule.
  sweep.compute(mean);
  compute_in_registers(sums, {mean, x_step}, sweep.step());
  compute_in_registers(of_row, {sums, down.x}, sweep.step());
  return mean;
}

}  // namespace scalesieve::generators
