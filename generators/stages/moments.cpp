#include "generators/stages/moments.h"

#include <utility>

namespace scalesieve::generators {

Moments::Moments(Image guide, Image input, Expr self_guided, InputMean input_mean)
    : guide_(std::move(guide)),
      input_(std::move(input)),
      self_guided_(std::move(self_guided)),
      guide_planes_(min(2 * guide_.channels - 1, 3)),
      guide_moments_(min(7 * guide_.channels - 5, 9)),
      moments_per_channel_(guide_planes_ + (input_mean == InputMean::blurred ? 1 : 0)) {}

Expr Moments::planes() const {
  return guide_moments_ + select(self_guided_, 0, input_.channels * moments_per_channel_);
}

Expr Moments::of_guide(const Expr& i) const { return clamp(i, 0, guide_planes_ - 1); }

Expr Moments::of_guide_pair(const Expr& i, const Expr& j) const {
  const Expr larger = max(i, j);
  return clamp(guide_planes_ + larger * (larger + 1) / 2 + min(i, j), 0, guide_moments_ - 1);
}

Expr Moments::of_input_moment(const Expr& i, const Expr& channel) const {
  return guide_moments_ + channel * moments_per_channel_ + i;
}

Expr Moments::of_product(const Expr& i, const Expr& channel) const {
  const Expr plane =
      select(self_guided_, of_guide_pair(i, channel), of_input_moment(of_guide(i), channel));
  return clamp(plane, 0, planes() - 1);
}

Expr Moments::of_input(const Expr& channel) const {
  return clamp(select(self_guided_, channel, of_input_moment(guide_planes_, channel)), 0,
               planes() - 1);
}

Expr Moments::value(Sweep& sweep) const {
  const Func g = sweep.read(guide_);
  const Expr pair = c - guide_planes_;
  const Expr larger = select(pair < 1, 0, pair < 3, 1, 2);
  const Expr rest = c - guide_moments_;
  const Expr has_h = rest >= 0;

  const Expr first = select(has_h, rest % moments_per_channel_, pair >= 0, larger, c);
  const Expr second = select(has_h, first, pair - larger * (larger + 1) / 2);
  // A self-guided run asks for the channel past the last, and so reads nothing of h.
  const Expr skip = Halide::cast<int>(self_guided_);
  const Expr channel =
      clamp(rest / moments_per_channel_, skip * input_.channels, input_.channels - 1 + skip);
  const Expr h = sweep.read(input_)(x, y, channel, z);
  return select(first < guide_planes_, g(x, y, of_guide(first), z), 1) *
         select(has_h, h, pair >= 0, g(x, y, of_guide(second), z), 1);
}

}  // namespace scalesieve::generators
