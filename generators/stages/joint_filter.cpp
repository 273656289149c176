#include "generators/stages/joint_filter.h"

#include "generators/stages/blur.h"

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

// w times the values for each channel, and then w. Past the ends of a row, a value may be another
// pixel's NaN, so w is 0 there.
Func weighted(const BandSweep& sweep, const Weighting& weighting, const Expr& self_guided,
              const Expr& of_guide, const Expr& value, const Expr& channels) {
  const Expr w = sweep.read_segments(weighting.image, Margin::none, weighting.given,
                                     Padding::zeros)(x, y, 0, z);
  Func products("weighted_values");
  define_planes(products, weighting.given && c < channels && self_guided,
                weighting.times(w, of_guide));
  define_planes(products, weighting.given && c < channels && !self_guided,
                weighting.times(w, value));
  define_planes(products, c == channels, Weighting::floored(w));

  // Schedule.
  sweep.compute(products);
  for (int i = 0; i < products.num_update_definitions(); ++i) sweep.vectorize(products.update(i));
  return products;
}

// The one division of Algorithm 2. The denominator follows the channels.
Func divided(const Sweep& sweep, const Func& sums, const Expr& channels,
             const Expr& has_denominator) {
  Func normaliser("normaliser");
  normaliser(x, y, z) = 1 / sums(x, y, channels, z);
  Func filtered("filtered");
  filtered(x, y, c, z) =
      select(has_denominator, sums(x, y, c, z) * normaliser(x, y, z), sums(x, y, c, z));

  // Schedule.
  sweep.place(sums);
  sweep.compute(filtered).reorder(x_lane, c, x_step, y, z);
  compute_in_registers(normaliser, {filtered, x_step}, sweep.step());
  unroll_colour(filtered.specialize(has_denominator).specialize(channels == 3));
  return filtered;
}

}  // namespace

JointFilter::JointFilter(const Extent& extent, const Expr& channels,
                         const JointArguments& arguments, const CarriedSums* carried, Guide guide)
    : JointFilter(extent, channels, arguments.passes, first_pass(arguments), carried, guide) {}

JointFilter::JointFilter(const Extent& extent, const Expr& channels, Expr passes, Metric metric,
                         const CarriedSums* carried, Guide guide)
    : grid_(extent, TileKind::joint),
      channels_(channels),
      passes_(std::move(passes)),
      metric_(std::move(metric)),
      resumes_(carried != nullptr ? carried->resumes() : no),
      same_weights_(guide == Guide::fixed ? resumes_ : no) {
  const Expr memory = carried != nullptr ? Expr(carried->memory) : Pointer<void>().address;
  const Expr repeats = carried != nullptr ? select(same_weights_, carried->step - 1, 0) : 0;
  filter_ = pointer_to<runtime::JointFilter>(
      {memory, channels, passes_, Halide::cast<std::int64_t>(repeats)});
  if (carried != nullptr) grid_.passes_done = max(carried->step - 1, 0) % 2 * passes_;
  const Expr carry_again = carried != nullptr ? resumes_ && !carried->was_deferred : no;
  Func bands = EXTERN(scalesieve_joint_open)
                   .define(call(), grid_, filter_, carry_again,
                           {Func("bands"), extent.real, {element, row}});

  const Expr is_own = carried != nullptr ? Halide::cast<int>(carried->step == 0) : 1;
  const Expr size = EXTERN(scalesieve_joint_band_size)(extent.width, extent.height, extent.depth,
                                                       extent.real.bits(), channels);
  const Expr count = divide_up(extent.height, grid_.band_blocks * grid_.tile_height) * extent.depth;
  bands_ = {bands, bands(0, 0) + bands(is_own * (size - 1), is_own * (count - 1))};
  bands.compute_root();
}

Func JointFilter::iterate(const BandSweep& sweep, const Image& previous, Margin margin) const {
  const Func sums =
      EXTERN(scalesieve_joint_iterate)
          .define(call(), sweep.grid(), filter_, bands_, resumes_, previous.mapping,
                  previous.samples, static_cast<int>(margin), grid_.tile("iterate_sums"));
  return divided(sweep, sums, channels_, resumes_);
}

void JointFilter::run(BandSweep& sweep, const Func& guide, const Expr& guide_channels,
                      const Func& values, const std::optional<Weighting>& weighting,
                      const Shortcuts& shortcuts) {
  const Func weights = shortcuts.weights.defined()
                           ? shortcuts.weights
                           : step_weights(sweep, guide, guide_channels, metric_);
  const Expr axes = clamp(grid_.depth + 1, 2, 3);
  const Expr is_weighted = weighting ? weighting->given : no;
  Func weighted_values = values;
  if (weighting) {
    weighted_values = weighted(sweep, *weighting, shortcuts.self_guided,
                               guide(x, y, min(c, guide_channels - 1), z),
                               values(x, y, min(c, channels_ - 1), z), channels_);
  }
  const Func entered =
      EXTERN(scalesieve_joint_enter)
          .define(
              call(), grid_, filter_, bands_, shortcuts.self_guided, is_weighted,
              sweep.this_tile(values, channels_, !shortcuts.self_guided),
              sweep.this_tile(guide, guide_channels, !same_weights_),
              sweep.this_tile(weighted_values, select(is_weighted, channels_ + 1, 1), is_weighted),
              sweep.this_tile(weights, axes, !same_weights_),
              {Func("entered"), Halide::UInt(8), {column, row, z}});
  const Expr last = entered((grid_.width - 1) / grid_.tile_width,
                            (grid_.height - 1) / grid_.tile_height, grid_.depth - 1);
  done_ = EXTERN(scalesieve_joint_passes)
              .define(call(), grid_, filter_, bands_, {entered, entered(0, 0, 0) + last},
                      {Func("passes_done"), Halide::UInt(8), {element}});
  grid_.passes_done += passes_;

  // Schedule.
  sweep.end_in(entered);
  done_.compute_root();
}

Func JointFilter::result(const BandSweep& sweep, bool is_last) const {
  const Func sums = EXTERN(scalesieve_joint_leave)
                        .define(call(), sweep.grid(), filter_, bands_, int{is_last},
                                {done_, done_(0)}, grid_.tile("sums"));
  return divided(sweep, sums, channels_, yes);
}

}  // namespace scalesieve::generators
