#include "generators/stages/covariance.h"

#include <limits>
#include <vector>

namespace scalesieve::generators {

Expr dot(const Triple& a, const Triple& b) { return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]; }

Covariance::Covariance(const Moments& moments, const Blurred& blurred, const Expr& e)
    : grey_(moments.is_grey()) {
  for (int i = 0; i < 3; ++i) mean_[i] = blurred.mean(moments.of_guide(i));
  const auto entry = [&](int i, int j) {
    return blurred.mean(moments.of_guide_pair(i, j)) - mean_[i] * mean_[j];
  };

  // Guides are centred and within 1, so C is only known to about this much. In exact arithmetic
  // no pivot is below e; rounding must not take one there either.
  const Expr rounding = e.type().bits() == 32 ? Expr(std::numeric_limits<float>::epsilon() / 4)
                                              : Expr(std::numeric_limits<double>::epsilon() / 4);
  const Expr least = max(e, rounding);
  const auto inverse_pivot = [&](const Expr& variance) { return 1 / (max(variance, 0) + least); };

  inverse_pivots_[0] = inverse_pivot(entry(0, 0));
  lower_[0] = entry(1, 0) * inverse_pivots_[0];
  lower_[1] = entry(2, 0) * inverse_pivots_[0];
  inverse_pivots_[1] = inverse_pivot(entry(1, 1) - lower_[0] * entry(1, 0));
  const Expr reduced = entry(2, 1) - lower_[1] * entry(1, 0);
  lower_[2] = reduced * inverse_pivots_[1];
  inverse_pivots_[2] = inverse_pivot(entry(2, 2) - lower_[1] * entry(2, 0) - lower_[2] * reduced);

  for (int i = 1; i < 3; ++i) {
    mean_[i] = select(grey_, 0, mean_[i]);
    inverse_pivots_[i] = select(grey_, 0, inverse_pivots_[i]);
  }
  for (Expr& factor : lower_) factor = select(grey_, 0, factor);
}

Triple Covariance::solve(const Triple& v) const {
  const Expr w1 = v[1] - lower_[0] * v[0];
  const Expr w2 = v[2] - lower_[1] * v[0] - lower_[2] * w1;
  const Expr u2 = w2 * inverse_pivots_[2];
  const Expr u1 = w1 * inverse_pivots_[1] - lower_[2] * u2;
  return {v[0] * inverse_pivots_[0] - lower_[0] * u1 - lower_[1] * u2, u1, u2};
}

Func Covariance::share() {
  std::vector<Expr*> members;
  for (Triple* triple : {&mean_, &inverse_pivots_, &lower_}) {
    for (Expr& member : *triple) members.push_back(&member);
  }
  std::vector<Expr> values;
  values.reserve(members.size());
  for (const Expr* member : members) values.push_back(*member);
  Func factors("factors");
  factors(x, y, z) = Tuple(values);
  int index = 0;
  for (Expr* member : members) *member = factors(x, y, z)[index++];
  return factors;
}

}  // namespace scalesieve::generators
