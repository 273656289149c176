// The transform of scattered 2-D points, by domain splitting on a binary tree.
//
// A vertical line halves the points. It is a pole for every pair that it separates, because
// G(x_i - x_j) = G(x_i - pole) G(pole - x_j), and what remains is a 1-D transform along y from each
// half to the other. A merge sort supplies the order in y. Every pair is separated exactly once,
// no weight exceeds 1 and nothing is truncated.
#include <algorithm>
#include <array>
#include <functional>
#include <utility>

#include "src/transforms/decaying_sum.h"
#include "src/transforms/steps.h"

namespace scalesieve::transforms {
namespace {

constexpr std::size_t points_between_reports = 1 << 14;

class ScatteredSums {
 public:
  ScatteredSums(const Plane& x, const Plane& y, double sigma, const Planes& values)
      : x_(x), sigma_(sigma), values_(values), sums_(values), points_(x.size()), steps_(x.size()) {
    for (std::size_t i = 0; i < x.size(); ++i) points_[i] = {x[i], y[i], i};
  }

  Planes run(const Progress& progress) && {
    const auto count = static_cast<double>(points_.size());
    const double work = count * std::ceil(std::log2(count));
    split(0, points_.size(), [&, done = 0.0](std::size_t merged) mutable {
      done += static_cast<double>(merged);
      if (merged >= points_between_reports) progress(done / work);
    });
    return std::move(sums_);
  }

 private:
  struct Point {
    double x;
    double y;
    std::size_t index;
  };

  struct Step {
    Decay from_previous;  // along y
    double to_pole;       // along x
  };

  /// Adds the pairs within [first, end) and leaves those points sorted by y.
  void split(std::size_t first, std::size_t end, const std::function<void(std::size_t)>& merged) {
    if (end - first < 2) return;
    const std::size_t middle = first + (end - first) / 2;
    split(first, middle, merged);
    split(middle, end, merged);

    Point* points = points_.data();
    merged_.resize(std::max(merged_.size(), end - first));
    std::merge(points + first, points + middle, points + middle, points + end, merged_.begin(),
               [](const Point& a, const Point& b) { return a.y < b.y; });
    std::copy_n(merged_.begin(), end - first, points + first);

    for (std::size_t k = first; k < end; ++k) {
      const double previous = points[k == first ? k : k - 1].y;
      steps_[k] = {Decay::over(sigmas_between(previous, points[k].y, sigma_)),
                   std::exp(-std::abs(sigmas_between(x_[middle], points[k].x, sigma_)))};
    }
    for (std::size_t channel = 0; channel < values_.size(); ++channel) {
      exchange(first, middle, end, values_[channel], sums_[channel]);
    }
    merged(end - first);
  }

  /// Gives each half what the other contributes, in one sweep up and one down.
  void exchange(std::size_t first, std::size_t middle, std::size_t end, const Plane& values,
                Plane& sums) const {
    std::array<DecayingSum, 2> halves;
    const auto visit = [&](std::size_t k) {
      const std::size_t index = points_[k].index;
      const std::size_t own = index < middle ? 0 : 1;
      sums[index] += steps_[k].to_pole * halves[1 - own].value();
      halves[own].add(steps_[k].to_pole * values[index]);
      halves[1 - own].add(0);
    };
    const auto cross_to_previous = [&](std::size_t k) {
      for (DecayingSum& half : halves) half.decay(steps_[k].from_previous);
    };
    for (std::size_t k = first; k < end; ++k) {
      cross_to_previous(k);
      visit(k);
    }
    halves = {};
    for (std::size_t k = end; k-- > first;) {
      visit(k);
      cross_to_previous(k);
    }
  }

  const Plane& x_;
  double sigma_;
  const Planes& values_;
  Planes sums_;  // starts with each point's own term
  std::vector<Point> points_;
  std::vector<Point> merged_;
  std::vector<Step> steps_;
};

}  // namespace

void sum_on_plane(const Plane& x, const Plane& y, double sigma, Planes& values,
                  const Progress& progress) {
  values = ScatteredSums(x, y, sigma, values).run(progress);
}

}  // namespace scalesieve::transforms
