#include "generators/stages/joint_filter.h"

#include "generators/stages/domain_transform.h"

namespace scalesieve::generators {
namespace {

// Eq. 8 for the first pass. Each later pass halves sigma, which the scans do by squaring weights.
Metric first_pass(const JointArguments& arguments) {
  const Expr power = Halide::cast<double>(1 << Expr(arguments.passes));
  const Expr share = power / 2 * sqrt(3 / (power * power - 1));
  PerAxis sigmas = arguments.scale.in_pixels();
  for (Expr& sigma : sigmas) sigma *= share;
  return {sigmas, arguments.edge_weight / (arguments.scale.sigma * share)};
}

}  // namespace

Func joint_filter(Sweep& sweep, const Image& guide, const Image& values,
                  const JointArguments& arguments) {
  const Grid& grid = sweep.grid();
  // The last plane starts as ones and ends as the denominator.
  const Expr planes = values.channels + 1;

  Sweep entry(grid);
  const Func tile = entry.read(values, 1);
  const Func weights = step_weights(entry, guide, first_pass(arguments));
  const Expr axes = clamp(grid.depth + 1, 2, 3);
  Func records("bands");
  records.define_extern("scalesieve_geodesic_enter", {grid.argument(), planes, tile, weights},
                        grid.real, {element, c, column, row});
  declare_reads(records, {grid.corners(tile, 0, planes - 1), grid.corners(weights, 0, axes - 1)});
  entry.record(records);
  const Expr all_records = grid.all_of(
      records, runtime::band_record_size(grid.tile_width, grid.tile_height, planes, axes), 1);

  Func done("passes_done");
  done.define_extern("scalesieve_geodesic_passes",
                     {call_context(), grid.argument(), planes, Expr(arguments.passes), records},
                     grid.real, 1);
  declare_reads(done, {all_records});
  done.compute_root();

  Func sums("sums");
  sums.define_extern("scalesieve_geodesic_leave", {grid.argument(), planes, records, done},
                     grid.real, {x, y, c, z});
  declare_reads(sums, {all_records, done(0)});
  sweep.place_scan(sums);

  Func normaliser("normaliser");
  normaliser(x, y, z) = 1 / sums(x, y, values.channels, z);
  Func filtered("filtered");
  filtered(x, y, c, z) = sums(x, y, c, z) * normaliser(x, y, z);
  sweep.compute(filtered).reorder(x_lane, c, x_step, y, z);
  compute_in_registers(normaliser, {filtered, x_step}, sweep.step());
  return filtered;
}

}  // namespace scalesieve::generators
