// joint(guide, values): Algorithm 2 of "Fast and Faithful Scale-Aware Image Filters".
#pragma once

#include <optional>

#include "generators/common/image_generator.h"
#include "generators/stages/domain_transform.h"

namespace scalesieve::generators {

// The arguments of every pipeline that is built on the joint filter.
struct JointArguments {
  Scale scale;
  Number edge_weight{"edge_weight"};  // lambda, for differences in the guide's own units
  Count passes{"passes", 1, 16};
  Flag paper_poles{"paper_poles"};
};

// Lets one step of an iteration hand its sums to the next. The last sweep of a step and the first
// of the next then become one, and the iterate between them is never stored.
struct CarriedSums {
  Internal<void*> memory{"carried_sums"};       // of runtime::carried_sums_bytes
  Internal<int> step{"step"};                   // on those sums, from 1; or 0 if there are none
  Internal<bool> was_deferred{"was_deferred"};  // the step before
  Internal<bool> deferred{"deferred"};          // this one: its result stays in the sums alone

  // If so, the iterate comes from the sums, and the image that is given for it is not read.
  [[nodiscard]] Expr resumes() const { return step > 1; }
};

// Work that a run of the filter can leave out.
struct Shortcuts {
  Expr self_guided = no;  // the values are the guide, so their tile is not used
  Func weights = {};      // if defined, the tile to take in place of the guide's `step_weights`
};

// From step to step. If it is `fixed`, carried sums hold its weights and denominators already.
enum class Guide { changes, fixed };

// One set of sums, which may be filtered several times over. The sweep that takes one run's result
// can start the next run, so that the result is never stored.
class JointFilter {
 public:
  JointFilter(const Extent& extent, const Expr& channels, const JointArguments& arguments,
              const CarriedSums* carried = nullptr, Guide guide = Guide::changes);
  // Without a `metric`, every run brings its own weights.
  JointFilter(const Extent& extent, const Expr& channels, Expr passes, Metric metric,
              const CarriedSums* carried = nullptr, Guide guide = Guide::changes);

  // The next sweep over the sums.
  [[nodiscard]] BandSweep sweep() const { return BandSweep(grid_); }

  // A step's iterate before its first run: the carried result, or else `previous`.
  [[nodiscard]] Func iterate(const BandSweep& sweep, const Image& previous, Margin margin) const;
  // Ends `sweep`. The guide's tile has a margin. The sums start from (w values, w).
  void run(BandSweep& sweep, const Func& guide, const Expr& guide_channels, const Func& values,
           const std::optional<Weighting>& weighting = {}, const Shortcuts& shortcuts = {});
  // Of the latest run. Unless it `is_last`, this sweep starts the next.
  [[nodiscard]] Func result(const BandSweep& sweep, bool is_last = true) const;

 private:
  Grid grid_;
  Expr channels_;
  Expr passes_;
  Metric metric_;
  Expr resumes_;
  Expr same_weights_;  // as in the last step, so the guide's tile is not used
  Pointer<runtime::JointFilter> filter_;
  Reads bands_;
  Func done_;
};

}  // namespace scalesieve::generators
