// What surrounds every Gauss transform: sorting, scaling, normalising, progress and errors.
#include <scalesieve/gauss_transform.h>

#include <algorithm>
#include <cfenv>
#include <cmath>
#include <new>
#include <utility>

#include "src/call/out_of_memory.h"
#include "src/transforms/steps.h"

namespace scalesieve {
namespace {

using namespace transforms;

constexpr std::size_t comparisons_between_reports = 1 << 20;

/// Sets the rounding and traps of this thread for a scope.
class FloatEnvironment {
 public:
  explicit FloatEnvironment(const std::fenv_t* environment) {
    std::fegetenv(&previous_);
    std::fesetenv(environment);
  }
  ~FloatEnvironment() { std::fesetenv(&previous_); }
  FloatEnvironment(const FloatEnvironment&) = delete;
  FloatEnvironment& operator=(const FloatEnvironment&) = delete;

  [[nodiscard]] const std::fenv_t* previous() const { return &previous_; }

 private:
  std::fenv_t previous_{};
};

/// The permutation that sorts the points by their first coordinate.
class Order {
 public:
  Order(const Plane& keys, const Progress& progress) {
    if (std::is_sorted(keys.begin(), keys.end())) return;
    sorted_.resize(keys.size());
    for (std::size_t i = 0; i < keys.size(); ++i) sorted_[i] = {keys[i], i};
    std::size_t comparisons = 0;
    std::sort(sorted_.begin(), sorted_.end(), [&](const auto& a, const auto& b) {
      if (++comparisons % comparisons_between_reports == 0) progress(0);
      return a < b;
    });
  }

  void apply(Planes& planes) const {
    permute(planes, [](Plane& to, const Plane& from, auto rank, auto i) { to[rank] = from[i]; });
  }

  void undo(Planes& planes) const {
    permute(planes, [](Plane& to, const Plane& from, auto rank, auto i) { to[i] = from[rank]; });
  }

 private:
  template <class Move>
  void permute(Planes& planes, Move move) const {
    if (sorted_.empty()) return;
    Plane moved(sorted_.size());
    for (Plane& plane : planes) {
      for (std::size_t rank = 0; rank < sorted_.size(); ++rank) {
        move(moved, plane, rank, sorted_[rank].second);
      }
      std::swap(plane, moved);
    }
  }

  std::vector<std::pair<double, std::size_t>> sorted_;  // empty if they came sorted
};

/// Scales by a power of two, as the methods ask, and returns the factor that undoes it.
double scale(Plane& plane) {
  double largest = 0;
  for (const double value : plane) largest = std::max(largest, std::abs(value));
  if (largest == 0) return 1;
  const double factor = std::ldexp(1.0, std::min(value_exponent - std::ilogb(largest), 1000));
  for (double& value : plane) value *= factor;
  return 1 / factor;
}

using Method = FunctionRef<void(Planes&, const Progress&)>;

Planes sums_of(Planes planes, bool normalize, const Method& method, const Progress& progress) {
  std::vector<double> units;
  for (Plane& plane : planes) units.push_back(scale(plane));
  if (normalize) planes.emplace_back(planes[0].size(), 1);
  method(planes, progress);
  for (std::size_t channel = 0; channel < units.size(); ++channel) {
    Plane& sums = planes[channel];
    for (std::size_t i = 0; i < sums.size(); ++i) {
      sums[i] = (normalize ? sums[i] / planes.back()[i] : sums[i]) * units[channel];
    }
  }
  planes.resize(units.size());
  return planes;
}

void run(const ConstView& values, const View& output, bool normalize, const Execution& execution,
         const Method& method) {
  const FloatEnvironment standard(FE_DFL_ENV);
  bool in_callback = false;
  const auto progress = [&](double share) {
    if (!execution.progress) return;
    const FloatEnvironment callers(standard.previous());
    in_callback = true;
    if (!execution.progress(share)) throw Cancelled();
    in_callback = false;
  };
  try {
    const Planes sums = sums_of(read_planes(values, "values"), normalize, method, progress);
    progress(1);  // the last chance to cancel, since the output may be an input
    write_planes(sums, output);
  } catch (const std::bad_alloc&) {
    if (in_callback) throw;
    throw_out_of_memory();
  }
}

}  // namespace

void gauss_transform(const ConstView& points, const ConstView& values, const View& output,
                     const GaussTransformOptions& options, const Execution& execution) {
  check(points, values, output, options);
  run(values, output, options.normalize, execution, [&](Planes& planes, const Progress& progress) {
    Planes axes = read_planes(points, "points");
    progress(0);
    const Order order(axes[0], progress);
    order.apply(axes);
    order.apply(planes);
    if (axes.size() == 1) {
      sum_on_line(axes[0], options.sigma, options.poles, planes, progress);
    } else {
      sum_on_plane(axes[0], axes[1], options.sigma, planes, progress);
    }
    order.undo(planes);
  });
}

void grid_gauss_transform(const ConstView& values, const View& output,
                          const GridGaussTransformOptions& options, const Execution& execution) {
  check(values, output, options);
  run(values, output, options.normalize, execution, [&](Planes& planes, const Progress& progress) {
    sum_on_grid(values.shape(), options.spacing, options.sigma, planes, progress);
  });
}

}  // namespace scalesieve
