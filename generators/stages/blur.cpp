#include "generators/stages/blur.h"

#include "generators/common/halide_internals.h"

namespace scalesieve::generators {
namespace {

// One over the transform of ones along an axis.
Expr normaliser_along(const Grid& grid, const Expr& sigma, const Expr& extent, const Var& axis) {
  Func normaliser("normaliser_" + axis.name());
  normaliser.define_extern("scalesieve_uniform_normaliser", {grid.argument(), sigma, extent},
                           grid.real, 1);
  normaliser.compute_root();
  return normaliser(axis);
}

}  // namespace

Blur::Blur(const Grid& grid, const PerAxis& sigmas, Source source, bool checked)
    : source_(std::move(source)) {
  const Expr all_sigmas = struct_of({sigmas.begin(), sigmas.end()});
  powers_.define_extern("scalesieve_uniform_powers", {grid.argument(), all_sigmas}, grid.real, 3);
  powers_.compute_root();

  Sweep sweep(grid);
  Halide::LoopLevel plane;
  records_.define_extern("scalesieve_uniform_ends",
                         {grid.argument(), int{checked}, powers_, source_for(sweep, plane)},
                         grid.real, {Var("element"), c, Var("column"), Var("row")});
  sweep.record(records_);
  plane.set({records_, c});

  extremes_.define_extern(
      "scalesieve_uniform_chain",
      {call_context(), grid.argument(), all_sigmas, source_.planes, int{checked}, records_},
      grid.real, 1);
  extremes_.compute_root();

  normaliser_ = normaliser_along(grid, sigmas[0], grid.width, x) *
                (normaliser_along(grid, sigmas[1], grid.height, y) *
                 normaliser_along(grid, sigmas[2], grid.depth, z));
}

Blurred Blur::in(Sweep& sweep) const {
  const Grid& grid = sweep.grid();
  Func sums("sums");
  Halide::LoopLevel plane;
  sums.define_extern(
      "scalesieve_uniform_scan",
      {grid.argument(), source_.planes, powers_, records_, extremes_, source_for(sweep, plane)},
      grid.real, {x, y, c, z});
  sweep.place(sums);
  sums.reorder(x, y, z, c).serial(c);
  plane.set({sums, c});
  return {sums, normaliser_};
}

Expr Blur::within_range(const Expr& mean) const { return clamp(mean, extremes_(0), extremes_(1)); }

Func Blur::source_for(Sweep& sweep, const Halide::LoopLevel& plane) const {
  Func tile = source_.tile(sweep);
  if (source_.plane_by_plane) {
    sweep.place(tile, plane);
    sweep.vectorize(tile);
  }
  return tile;
}

}  // namespace scalesieve::generators
