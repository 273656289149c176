// joint(guide, values): Algorithm 2 of "Fast and Faithful Scale-Aware Image Filters".
#pragma once

#include "generators/common/band_sweep.h"
#include "generators/common/model.h"
#include "generators/stages/domain_transform.h"

namespace scalesieve::generators {

// The arguments of every pipeline that is built on the joint filter.
struct JointArguments {
  Scale scale;
  // Lambda, for differences in the guide's own units.
  Number edge_weight{"edge_weight"};
  Count passes{"passes", 16};
  Flag paper_poles{"paper_poles"};
};

// Work that a run of the filter can leave out.
struct Shortcuts {
  Expr self_guided = Halide::cast<bool>(0);   // the values are the guide, so their tile is not used
  Expr same_weights = Halide::cast<bool>(0);  // as in the last run, so the guide's tile is not used
};

// One set of sums, which may be filtered several times over. The sweep that takes one run's result
// can start the next run, so that the result is never stored.
class JointFilter {
 public:
  JointFilter(const Domain& domain, Expr channels, const JointArguments& arguments);

  // The next sweep over the sums.
  [[nodiscard]] BandSweep sweep() const { return {domain_, upward_}; }

  // A step's iterate before its first run: the last step's result, or else `previous`.
  Func iterate(BandSweep& sweep, const Image& previous, Margin margin) const;
  // Ends `sweep`. The guide's tile has a margin.
  void run(BandSweep& sweep, const Func& guide, const Expr& guide_channels, const Func& values,
           const Shortcuts& shortcuts = {});
  // Of the latest run. Unless it `is_last`, this sweep starts the next.
  Func result(BandSweep& sweep, bool is_last = true) const;

 private:
  Func divided(BandSweep& sweep, const Func& sums, const Expr& has_denominator) const;

  Domain domain_;
  Expr channels_;
  Expr passes_;
  Metric metric_;
  Expr upward_;
  Func records_{"bands"};
  Expr all_records_;
  Func done_;
};

}  // namespace scalesieve::generators
