#include "runtime/dssum/paper/poles.h"

#include <algorithm>
#include <cmath>

namespace scalesieve::runtime::paper {
namespace {

// Eq. 14's largest distance between poles, in sigmas: 0.5 log(DBL_MAX).
constexpr double widest_domain = 354.891356446692;

/// The power of two, itself a normal number, that takes `value` nearest to 2^exponent.
double scale_towards(int exponent, double value) {
  return std::ldexp(1.0,
                    std::clamp(exponent - std::clamp(std::ilogb(value), -2000, 2000), -1000, 1000));
}

/// A distance in sigmas. Rounding an exponent of 355 would cost 3e-14, so the rest is kept.
struct Distance {
  double rounded = 0;
  double rest = 0;
};

/// Measures in a unit near sigma, where differences neither overflow nor flush to zero.
class Ruler {
 public:
  explicit Ruler(double sigma) : scale_(scale_towards(0, sigma)), sigma_(sigma * scale_) {}

  /// Infinite or NaN only for points that are far out of each other's reach.
  [[nodiscard]] double roughly(double from, double to) const {
    return from == to ? 0 : (to * scale_ - from * scale_) / sigma_;
  }

  [[nodiscard]] Distance exactly(double from, double to) const {
    if (from == to) return {};
    const double a = to * scale_;
    const double b = -from * scale_;
    const double length = a + b;
    const double b_taken = length - a;
    const double lost = (a - (length - b_taken)) + (b - b_taken);  // Knuth's two-sum
    const double rounded = length / sigma_;
    return {rounded, (std::fma(-rounded, sigma_, length) + lost) / sigma_};
  }

 private:
  double scale_;
  double sigma_;
};

void place_poles(const DSInit& init, const double* t, std::size_t first, std::size_t end,
                 double sigma) {
  const Ruler ruler(sigma);
  const double width = ruler.roughly(t[first], t[end - 1]);
  const double poles = std::max(1.0, std::ceil(width / widest_domain));
  const double spacing = width / poles;
  double domain = 0;
  double pole = 0;
  for (std::size_t j = first; j < end; ++j) {
    const Distance position = ruler.exactly(t[first], t[j]);
    const double last_pole = pole;
    while (domain + 1 < poles && position.rounded >= (domain + 1) * spacing) {
      pole = ++domain * spacing;
    }
    init.link[j] = pole == last_pole ? 1 : std::exp(last_pole - pole);
    init.decay[j] = std::exp(pole - position.rounded) * (1 - position.rest);
    init.growth[j] = 1 / init.decay[j];
  }
  init.link[first] = 0;
}

}  // namespace

DSInit::DSInit(const double* t, std::size_t samples, double sigma, double* scratch)
    : count(samples),
      decay(scratch),
      growth(decay + count),
      link(growth + count),
      below(link + count) {
  // A gap wider than a domain starts a new run with poles of its own, so m never exceeds n.
  const Ruler ruler(sigma);
  for (std::size_t first = 0, end = 1; first < count; first = end++) {
    while (end < count && ruler.roughly(t[end - 1], t[end]) <= widest_domain) ++end;
    place_poles(*this, t, first, end, sigma);
  }
}

// Eq. 11. A domain's running sum starts from its neighbour's A or B, moved to its own pole: that
// gives D_j and E_j with no test of the domain, which is where the printed Algorithm 4 goes wrong.
void DSSum(const DSInit& poles, double* values) {
  double largest = 0;
  for (std::size_t j = 0; j < poles.count; ++j) largest = std::max(largest, std::abs(values[j]));
  if (largest == 0) return;
  // Terms carry factors of 2^-512 to 2^512; this leaves room for both, and for the summing.
  const double scale = scale_towards(400, largest);
  const double unscale = 1 / scale;

  double a = 0;
  for (std::size_t j = 0; j < poles.count; ++j) {
    a *= poles.link[j];
    poles.below[j] = poles.decay[j] * a;
    a += poles.growth[j] * (values[j] * scale);
  }
  double b = 0;
  for (std::size_t j = poles.count; j-- > 0;) {
    const double value = values[j];
    values[j] = value + (poles.below[j] + poles.growth[j] * b) * unscale;
    b = (b + poles.decay[j] * (value * scale)) * poles.link[j];
  }
}

}  // namespace scalesieve::runtime::paper
