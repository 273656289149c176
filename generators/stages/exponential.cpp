#include "generators/stages/exponential.h"

#include <vector>

namespace scalesieve::generators {

Expr two_to_minus(const Expr& t) {
  const Halide::Type real = t.type();
  const bool single = real.bits() == 32;
  const int bias = single ? 127 : 1023;
  const int mantissa_bits = single ? 23 : 52;
  const int degree = single ? 6 : 12;

  // At the bias the exponent's field is zero, and so is the result.
  const Expr limited = min(t, bias);
  const Expr whole = Halide::cast<int>(limited + 0.5F);
  const Expr rest = cast(real, whole) - limited;

  // Taylor's series is most exact near 0, where weights near 1 need it to be.
  std::vector<double> terms{1};
  for (int k = 1; k <= degree; ++k) terms.push_back(terms.back() / log2_e / k);
  Expr series = cast(real, Expr(terms[degree]));
  for (int k = degree - 1; k >= 0; --k) series = series * rest + cast(real, Expr(terms[k]));

  return series * reinterpret(real, cast(Halide::Int(real.bits()), bias - whole) << mantissa_bits);
}

Expr weight_across(const Expr& t) {
  if (t.type().bits() != 32) return two_to_minus(t);
  const Expr limited = min(t, 127);
  const Expr whole = Halide::cast<int>(limited + 0.5F);
  const Expr rest = limited - Halide::cast<float>(whole);
  // A fit to 2^-rest from -1/2 to 1/2, closest where `rest` may be a whole, short length.
  Expr series = -0.00132275454F;
  for (const float term : {0.0096706748F, -0.0555087253F, 0.240222603F, -0.693146884F, 1.0F})
    series = series * rest + term;
  // The series is above a half, and at least 1 at the limit, so the exponent's field ends at zero
  // or above.
  return Halide::reinterpret<float>(Halide::reinterpret<int>(series) - (whole << 23));
}

Expr two_to(const Expr& t) {
  const Expr small = two_to_minus(min(abs(t), 120));
  return select(t > 0, 1 / small, small);
}

}  // namespace scalesieve::generators
