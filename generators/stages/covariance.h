// Solves (C + eU) u = v, with C the covariance of the guide under the blur.
#pragma once

#include <array>

#include "generators/stages/blur.h"
#include "generators/stages/moments.h"

namespace scalesieve::generators {

using Triple = std::array<Expr, 3>;

Expr dot(const Triple& a, const Triple& b);

// The factors L D L^T of C + eU at (x, y, z). They stay finite where C is singular.
class Covariance {
 public:
  Covariance(const Moments& moments, const Blurred& blurred, const Expr& e);

  [[nodiscard]] const Triple& guide_mean() const { return mean_; }
  [[nodiscard]] Triple solve(const Triple& v) const;

  // Moves the factors into a stage of their own, for several solves to share.
  Func share();

 private:
  Expr grey_;
  Triple mean_;
  Triple inverse_pivots_;
  Triple lower_;  // rows and columns (1, 0), (2, 0) and (2, 1)
};

}  // namespace scalesieve::generators
