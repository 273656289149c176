// The squared Euclidean distance between two pixels, over any number of channels.
#pragma once

#include <functional>

#include "generators/common/sweep.h"

namespace scalesieve::generators {

class SquaredDistance {
 public:
  // `change(channel)` is a function of x, y, c and z.
  SquaredDistance(const Extent& extent, Expr channels,
                  const std::function<Expr(const Expr&)>& change);

  [[nodiscard]] const Expr& value() const { return value_; }

  // For the vectorised stage that uses it, once the rest of that is scheduled. Grey and colour get
  // loops of their own, without one over the channels, and colour one more for the `usual` case.
  void compute_in(Func stage, int step, const Expr& usual = {}) const;

 private:
  Expr channels_;
  Func summed_{"squared_distance"};
  Expr value_;
};

}  // namespace scalesieve::generators
