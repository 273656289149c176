#include "src/transforms/arguments.h"

#include <cmath>
#include <string>

namespace scalesieve::transforms {
namespace {

void require(bool condition, const std::string& message) {
  if (!condition) throw InvalidArgument(message);
}

void check_positive(double value, const std::string& name) {
  require(std::isfinite(value) && value > 0, name + " must be positive and finite");
}

void check_view(const ConstView& view, const std::string& name) {
  const Shape& shape = view.shape();
  require(shape.width > 0 && shape.height > 0 && shape.depth > 0, name + " is empty");
  require(view.data() != nullptr, name + " has no data");
  require(shape.channels >= 1 && shape.channels <= max_channels,
          name + " must have 1 to 8 channels");
}

void check_values(const ConstView& values, const View& output) {
  check_view(values, "values");
  check_view(output, "output");
  require(output.shape() == values.shape(), "output must have the shape of values");
  require(output.type() == SampleType::float32 || output.type() == SampleType::float64,
          "output must be float32 or float64");
}

}  // namespace

void check(const ConstView& points, const ConstView& values, const View& output,
           const GaussTransformOptions& options) {
  check_positive(options.sigma, "sigma");
  check_view(points, "points");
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
