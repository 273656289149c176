#include <algorithm>
#include <cmath>

#include "src/call/refuse.h"
#include "src/call/views.h"
#include "src/transforms/steps.h"

namespace scalesieve::transforms {
namespace {

void require(bool condition, const char* message) {
  if (!condition) throw InvalidArgument(message);
}

void check_positive(double value, const char* name) {
  if (!(std::isfinite(value) && value > 0)) refuse(name, " must be positive and finite");
}

/// A list of points may be longer than the filters allow an image's side to be. Its start has the
/// same layout, and stands for it in their checks.
template <class Void>
BasicView<Void> start_of(const BasicView<Void>& view) {
  Shape shape = view.shape();
  shape.width = std::min(shape.width, std::ptrdiff_t{1} << 21);
  shape.height = std::min(shape.height, std::ptrdiff_t{1} << 21);
  return {view.data(), view.type(), shape, view.strides()};
}

void check_values(const ConstView& values, const View& output) {
  check_input("values", start_of(values));
  require(output.shape() == values.shape(), "output must have the shape of values");
  check_output("output", start_of(output), start_of(values).shape());
  require(is_floating(output.type()), "output must be float32 or float64");
  const Shape& shape = values.shape();
  require(static_cast<double>(shape.width) * static_cast<double>(shape.height) *
                  static_cast<double>(shape.depth) <=
              0x1p40,
          "values has more points than the limit of 2^40");
}

}  // namespace

void check(const ConstView& points, const ConstView& values, const View& output,
           const GaussTransformOptions& options) {
  check_positive(options.sigma, "sigma");
  check_input("points", start_of(points));
  check_values(values, output);
  Shape shape = points.shape();
  require(shape.channels <= 2, "points must have 1 or 2 channels, one a coordinate");
  require(options.poles == Poles::sample || (options.poles == Poles::paper && shape.channels == 1),
          "poles must be sample, or paper for points on a line");
  shape.channels = values.shape().channels;
  require(shape == values.shape(), "points must have the width, height and depth of values");
}

void check(const ConstView& values, const View& output, const GridGaussTransformOptions& options) {
  check_positive(options.sigma, "sigma");
  check_positive(options.spacing.x, "spacing.x");
  check_positive(options.spacing.y, "spacing.y");
  check_values(values, output);
  require(values.shape().depth == 1, "values must have a depth of 1: the grid is two-dimensional");
}

}  // namespace scalesieve::transforms
