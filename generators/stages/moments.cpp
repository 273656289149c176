#include "generators/stages/moments.h"

#include <utility>

namespace scalesieve::generators {

void define_planes(const Func& tile, const Expr& where, const Expr& value) {
  const Expr untouched = Halide::undef(value.type());
  if (!tile.defined()) tile(x, y, c, z) = untouched;
  // Without a reduction domain Halide warns that the update hides all earlier ones.
  const RDom once(0, 1);
  tile(x, y, c, z) = select(where && once == 0, value, untouched);
}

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

Source Moments::in(Sweep& sweep) const {
  const auto g = [&](const Expr& i) { return sweep.read(guide_)(x, y, of_guide(i), z); };
  Func moments("moments");
  define_planes(moments, c < guide_planes_, g(c));

  const Expr pair = c - guide_planes_;
  const Expr larger = select(pair < 1, 0, pair < 3, 1, 2);
  define_planes(moments, pair >= 0 && c < guide_moments_,
                g(larger) * g(pair - larger * (larger + 1) / 2));

  const Expr rest = c - guide_moments_;
  const Expr has_h = rest >= 0 && c < planes();
  const Expr factor = rest % moments_per_channel_;
  // A self-guided run asks for the channel past the last, and so reads nothing of h.
  const Expr skip = Halide::cast<int>(self_guided_);
  const Expr channel =
      clamp(rest / moments_per_channel_, skip * input_.channels, input_.channels - 1 + skip);
  const Expr h = sweep.read(input_)(x, y, channel, z);
  define_planes(moments, has_h && factor < guide_planes_, g(factor) * h);
  define_planes(moments, has_h && factor == guide_planes_, h);
  return {moments, planes(), true};
}

}  // namespace scalesieve::generators
