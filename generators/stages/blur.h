// The normalised separable transform on pixel coordinates: Algorithm 6 of "Fast and Faithful
// Scale-Aware Image Filters".
#pragma once

#include <functional>

#include "generators/common/sweep.h"

namespace scalesieve::generators {

// One over the transform of ones along an axis.
Expr normaliser_along(const Grid& grid, const Expr& sigma, const Expr& extent, const Var& axis);

// What is blurred. It is computed in two sweeps, and so never exists at full size.
struct Source {
  Expr planes;
  std::function<Func(Sweep&)> tile;
  // If so, `tile` is left unscheduled, and each plane is made just before its scan, while in cache.
  bool plane_by_plane = false;
};

// The blur of a source within one sweep. Its two factors are apart, so that formulas can fold them.
struct Blurred {
  Func sums;
  Expr normaliser;  // a function of x, y and z

  [[nodiscard]] Expr mean(const Expr& plane) const { return sums(x, y, plane, z) * normaliser; }
};

class Blur {
 public:
  // Runs the first sweep, which leaves each tile the sums of all other tiles at its faces.
  // With `checked`, the pipeline fails on a sample that is not finite, and `within_range` works.
  Blur(const Grid& grid, const PerAxis& sigmas, Source source, bool checked = false);

  [[nodiscard]] Blurred in(Sweep& sweep) const;

  // Undoes any rounding that took a mean outside the range of the source.
  [[nodiscard]] Expr within_range(const Expr& mean) const;

 private:
  [[nodiscard]] Func source_for(Sweep& sweep, const Halide::LoopLevel& plane) const;

  Source source_;
  Func powers_{"powers"};
  Func records_{"ends"};
  Func extremes_{"extremes"};
  Expr all_powers_;
  Expr all_records_;
  Expr normaliser_;
};

}  // namespace scalesieve::generators
