#include "generators/stages/distance.h"

#include <utility>

namespace scalesieve::generators {

SquaredDistance::SquaredDistance(const Extent& extent, Expr channels,
                                 const std::function<Expr(const Expr&)>& change)
    : channels_(std::move(channels)) {
  const auto squared = [&](const Expr& channel) { return change(channel) * change(channel); };
  const RDom channel(0, channels_);
  summed_(x, y, c, z) = extent.constant(0);
  summed_(x, y, c, z) += squared(channel);
  const Expr of_three = squared(0) + squared(min(1, channels_ - 1)) + squared(channels_ - 1);
  value_ = select(channels_ == 3, of_three, channels_ == 1, squared(0), summed_(x, y, c, z));
}

void SquaredDistance::compute_in(Func stage, int step, const Expr& usual) const {
  compute_in_registers(summed_, {stage, x_step}, step);
  Halide::Stage colour = stage.specialize(channels_ == 3);
  if (usual.defined()) colour.specialize(usual);
  stage.specialize(channels_ == 1);
}

}  // namespace scalesieve::generators
