// The planes that the guided filter blurs: products of the guide's channels g and the input's h.
#pragma once

#include "generators/stages/blur.h"

namespace scalesieve::generators {

// Gives `tile` this value in the planes `where` a condition on c holds. Each call becomes a loop of
// its own, where one formula for all planes would branch at every vector.
void define_planes(const Func& tile, const Expr& where, const Expr& value);

// The planes in order: g_i; g_i g_j for j <= i; then for each channel of h, g_i h and h itself.
// A guide of two channels gets a third of zeros, so that it has one or three.
class Moments {
 public:
  enum class InputMean { blurred, known };

  // A self-guided run finds all it needs of h among the planes of g.
  Moments(Image guide, Image input, Expr self_guided, InputMean input_mean);

  [[nodiscard]] const Image& guide() const { return guide_; }
  [[nodiscard]] Expr is_grey() const { return guide_.channels == 1; }
  [[nodiscard]] Expr guide_planes() const { return guide_planes_; }
  [[nodiscard]] Expr planes() const;

  // Where each moment lies. A grey guide's only channel stands in for the other two.
  [[nodiscard]] Expr of_guide(const Expr& i) const;
  [[nodiscard]] Expr of_guide_pair(const Expr& i, const Expr& j) const;
  [[nodiscard]] Expr of_product(const Expr& i, const Expr& channel) const;
  [[nodiscard]] Expr of_input(const Expr& channel) const;

  // All planes, for a `Blur`. More may follow them; see `define_planes`.
  [[nodiscard]] Source in(Sweep& sweep) const;

 private:
  [[nodiscard]] Expr of_input_moment(const Expr& i, const Expr& channel) const;

  Image guide_;
  Image input_;
  Expr self_guided_;
  Expr guide_planes_;
  Expr guide_moments_;
  Expr moments_per_channel_;
};

}  // namespace scalesieve::generators
