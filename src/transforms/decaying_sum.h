// The recursion a_j = h_j + w * a_(j-1) of a pole at every sample, without its growing error.
// Done plainly, it loses a digit for each tenfold rise in the number of points within sigma.
#pragma once

#include <cmath>

namespace scalesieve::transforms {

/// (to - from) / sigma, even where the difference alone would overflow.
inline double sigmas_between(double from, double to, double sigma) {
  const double length = to - from;
  return std::isinf(length) ? to / sigma - from / sigma : length / sigma;
}

/// w = keep - loss. A weight near 1 is held as its distance from 1, which rounds far less.
struct Decay {
  double keep = 0;
  double loss = 0;

  static Decay over(double sigmas) {
    return sigmas < 0.5 ? Decay{1, -std::expm1(-sigmas)} : Decay{std::exp(-sigmas), 0};
  }
};

/// Kahan's compensated sum. `decay` and `add` alternate.
class DecayingSum {
 public:
  void decay(const Decay& by) {
    rest_ = rest_ * (by.keep - by.loss) - sum_ * by.loss;
    sum_ *= by.keep;
  }

  void add(double value) {
    const double term = value + rest_;
    const double sum = sum_ + term;
    rest_ = term - (sum - sum_);
    sum_ = sum;
  }

  [[nodiscard]] double value() const { return sum_ + rest_; }

 private:
  double sum_ = 0;
  double rest_ = 0;
};

}  // namespace scalesieve::transforms
