#include "generators/stages/joint_filter.h"

#include <utility>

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

JointFilter::JointFilter(const Domain& domain, Expr channels, const JointArguments& arguments)
    : domain_(domain),
      channels_(std::move(channels)),
      passes_(arguments.passes),
      metric_(first_pass(arguments)),
      upward_(ask(runtime::Question::starts_upward)) {
  const BandSweep first = sweep();
  const Grid& grid = first.grid();
  records_.define_extern("scalesieve_geodesic_open",
                         {call_context(), grid.argument(), channels_, passes_}, grid.real, 2);
  declare_reads(records_, {0});
  records_.compute_root();
  const Expr band_rows = grid.band_tiers * grid.tile_height;
  const Expr bands = divide_up(grid.height, band_rows) * grid.depth;
  const Expr size =
      call_runtime("scalesieve_geodesic_band_size",
                   {grid.width, grid.height, grid.depth, grid.real.bits(), channels_});
  const Expr own = Halide::cast<int>(!ask(runtime::Question::has_relay));
  all_records_ = records_(0, 0) + records_(own * (size - 1), own * (bands - 1));
}

Func JointFilter::iterate(BandSweep& sweep, const Image& previous, Margin margin) const {
  Func sums("iterate_sums");
  sums.define_extern("scalesieve_geodesic_iterate",
                     {call_context(), sweep.grid().argument(), channels_, passes_,
                      static_cast<int>(margin), records_, previous.buffer},
                     domain_.real, {x, y, c, z});
  declare_reads(sums, {all_records_});
  return divided(sweep, sums, ask_in_formula(runtime::Question::resumes));
}

void JointFilter::run(BandSweep& sweep, const Func& guide, const Expr& guide_channels,
                      const Func& values, const Shortcuts& shortcuts) {
  const Grid& grid = sweep.grid();
  Func plan("fetch_plan");
  plan.define_extern("scalesieve_geodesic_ahead",
                     {call_context(), grid.argument(), channels_, records_, guide}, Halide::Int(64),
                     1);
  declare_reads(plan, {all_records_});
  plan.compute_at(sweep.tile_level());
  const Func weights = step_weights(sweep, guide, guide_channels, metric_, plan);
  Func entered("entered");
  entered.define_extern(
      "scalesieve_geodesic_enter",
      {call_context(), grid.argument(), channels_, Halide::cast<int>(shortcuts.self_guided),
       Halide::cast<int>(shortcuts.same_weights), records_, values, guide, weights},
      Halide::UInt(8), {column, row, z});
  declare_reads(entered,
                {all_records_, sweep.corners(values, channels_, !shortcuts.self_guided),
                 sweep.corners(guide, guide_channels, !shortcuts.same_weights),
                 sweep.corners(weights, clamp(grid.depth + 1, 2, 3), !shortcuts.same_weights)});
  sweep.end_in(entered);

  done_ = Func("passes_done");
  done_.define_extern("scalesieve_geodesic_passes",
                      {call_context(), grid.argument(), channels_, passes_, records_, entered},
                      Halide::UInt(8), 1);
  declare_reads(done_,
                {all_records_,
                 entered(0, 0, 0) + entered((grid.width - 1) / grid.tile_width,
                                            (grid.height - 1) / grid.tile_height, grid.depth - 1)});
  done_.compute_root();
  // Each pass turns the sweeps round.
  upward_ = upward_ != (passes_ % 2 == 1 && !domain_.paper_poles);
}

Func JointFilter::result(BandSweep& sweep, bool is_last) const {
  Func sums("sums");
  sums.define_extern(
      "scalesieve_geodesic_leave",
      {call_context(), sweep.grid().argument(), channels_, passes_, int{is_last}, records_, done_},
      domain_.real, {x, y, c, z});
  declare_reads(sums, {all_records_, done_(0)});
  return divided(sweep, sums, Halide::cast<bool>(1));
}

// The denominator follows the channels.
Func JointFilter::divided(BandSweep& sweep, const Func& sums, const Expr& has_denominator) const {
  sweep.place(sums);
  Func normaliser("normaliser");
  normaliser(x, y, z) = 1 / sums(x, y, channels_, z);
  Func filtered("filtered");
  filtered(x, y, c, z) =
      select(has_denominator, sums(x, y, c, z) * normaliser(x, y, z), sums(x, y, c, z));
  sweep.compute(filtered).reorder(x_lane, c, x_step, y, z);
  compute_in_registers(normaliser, {filtered, x_step}, sweep.step());
  filtered.specialize(has_denominator);
  return filtered;
}

}  // namespace scalesieve::generators
