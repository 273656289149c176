// The public Gauss transforms against sums over all pairs.
#include <scalesieve/gauss_transform.h>

#include <climits>
#include <cmath>
#include <limits>
#include <numeric>

#include "tests/library/allocations.h"
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

using reference::noise;

constexpr reference::Errors float64_bounds = {1e-13, 1e-13};

Image transformed(const Image& points, const Image& values, const GaussTransformOptions& options) {
  Image output(values.shape);
  gauss_transform(points.view(), values.view(), output.view(), options);
  return output;
}

/// Raw sums are held to a share of the largest, and normalised ones to a share of the range.
void check_points(const Image& points, const Image& values, double sigma) {
  for (const bool normalize : {false, true}) {
    const Image expected = reference::gauss_transform(points, values, sigma, normalize);
    const double scale = normalize ? reference::range(values) : expected.maximum();
    for (const Poles poles : {Poles::sample, Poles::paper}) {
      if (poles == Poles::paper && points.shape.channels == 2) continue;
      CAPTURE(sigma, normalize, poles, points.shape.channels);
      check_within(float64_bounds, transformed(points, values, {sigma, normalize, poles}).view(),
                   expected, scale);
    }
  }
}

/// Checks a few of the sums of a transform that is too large to check whole.
void check_some(const Image& points, const Image& values, const Image& sums, double sigma) {
  const Index count = values.shape.pixels();
  for (Index target = 0; target < count; target += (count - 1) / 20) {
    const double expected = reference::gauss_sums(points, values, sigma, target)[0];
    CAPTURE(sigma, target);
    CHECK(std::abs(sums.samples[target] / expected - 1) <= 1e-13);
  }
}

/// The three transforms, on as many points as `values` has.
using Transform = std::function<void(const ConstView&, const View&, const Execution&)>;

std::vector<Transform> transforms_for(const Shape& shape) {
  std::vector<Transform> all = {[](const ConstView& values, const View& output, const auto& how) {
    grid_gauss_transform(values, output, {}, how);
  }};
  for (const Index axes : {1, 2}) {
    all.emplace_back([points = noise(reference::with_channels(shape, axes)) * 50](
                         const ConstView& values, const View& output, const auto& how) {
      gauss_transform(points.view(), values, output, {}, how);
    });
  }
  return all;
}

TEST_CASE("points in any order give the direct sums", "[transforms]") {
  for (const Index axes : {1, 2}) {
    for (const Index count : {1, 2, 3, 7, 64, 301}) {
      const Image points = noise({count, 1, axes}, 2) * 1000 + -300;
      for (const double sigma : {1e-6, 0.5, 20.0, 1e4, 1e9}) {
        check_points(points, noise({count, 1, 3}), sigma);
      }
    }
  }
}

TEST_CASE("points may be sorted, repeated, all equal or far apart", "[transforms]") {
  for (const Index axes : {1, 2}) {
    const Image values = noise({200, 1});
    const Image points = noise({200, 1, axes}, 2);
    Image sorted = points * 3000;
    std::sort(sorted.samples.begin(), sorted.samples.end());
    check_points(sorted, values, 2);
    check_points(map(points, [](double v) { return std::floor(v * 6); }), values, 2);
    check_points(Image(points.shape, 7), values, 2);
    check_points(points * 50 + 1.7e9, values, 2);
    check_points(map(points, [](double v) { return v < 0.5 ? v : v * 1e300; }), values, 0.1);
    check_points((points + -0.5) * 1.7e308 * 2, values, 1e308);
    check_points(points * 1e-300, values, 1e-301);
  }
}

TEST_CASE("a neighbour in another domain counts once, with its true weight", "[transforms]") {
  for (const Poles poles : {Poles::sample, Poles::paper}) {
    const Image sums =
        transformed(Image({3, 1}, {0, 202, 402}), Image({3, 1}, {0, 1, 1}), {1, false, poles});
    CHECK(sums.at(0, 0) / std::exp(-202.0) == Approx(1).epsilon(1e-13));
    CHECK(sums.at(2, 0) == 1);
  }
}

TEST_CASE("the grid transform gives the direct sums", "[transforms]") {
  // At sigma 0.05 a pole's cell is 9 pixels wide, and at 1e-6 one pixel.
  for (const Shape& shape :
       {Shape{1, 1}, Shape{1, 40}, Shape{400, 1}, Shape{31, 22, 3}, Shape{2, 2, 8}}) {
    const Image values = noise(shape);
    for (const Spacing& spacing : {Spacing{}, Spacing{0.25, 3}}) {
      const Image points = reference::coordinates(shape, spacing.x, spacing.y);
      for (const double sigma : {1e-6, 0.05, 1.0, 20.0, 1e9}) {
        for (const bool normalize : {false, true}) {
          CAPTURE(sigma, normalize, spacing.x);
          Image sums(shape);
          grid_gauss_transform(values.view(), sums.view(), {sigma, normalize, spacing});
          const Image expected = reference::gauss_transform(points, values, sigma, normalize);
          check_within(float64_bounds, sums.view(), expected, normalize ? 1 : expected.maximum());
        }
      }
    }
  }
}

TEST_CASE("transforms keep their precision on many points", "[transforms]") {
  const Image values = noise({400, 250});
  for (const double sigma : {0.7, 1e4}) {
    for (const Index axes : {1, 2}) {
      const Image points = noise({400, 250, axes}, 2) * 400;
      check_some(points, values, transformed(points, values, {sigma}), sigma);
    }
    Image sums(values.shape);
    grid_gauss_transform(values.view(), sums.view(), {sigma, false, {}});
    check_some(reference::coordinates(values.shape), values, sums, sigma);
  }
}

TEST_CASE("a line may have more points than an image's side", "[transforms]") {
  constexpr Index count = (1 << 21) + 1;
  const float one = 1;
  std::vector<float> sums(count);
  const ConstView ones(&one, {count, 1}, {});
  gauss_transform(ones, ones, interleaved(sums.data(), {count, 1}));
  CHECK(sums.front() == count);
  CHECK(sums.back() == count);
}

TEST_CASE("transforms take any type, layout and magnitude, also in place", "[transforms]") {
  const Image values = integer_picture({19, 11, 2});
  for (const Transform& transform : transforms_for(values.shape)) {
    Image expected(values.shape);
    transform(values.view(), expected.view(), {});
    for (const SampleType type : sample_types) {
      Samples output(values.shape, SampleType::float32, {Layout{}.order, {2, -1, 1, 1}, {1, 1, 1}});
      transform(Samples(values, type, Layout::planar()).view(), output.view(), {});
      check_within({}, output.view(), expected, 1);
      CHECK(output.is_blank_around());
    }
    for (const double scale : {1.0, -1.0, 0x1p-1000, 0x1p+1000, 0.0}) {
      Image in_place = values * scale;
      transform(in_place.view(), in_place.view(), {});
      check_identical(in_place, expected * scale);
    }
  }
}

TEST_CASE("transforms name a bad argument and write nothing", "[transforms]") {
  const Image line = noise({9, 1});
  const Image plane = noise({9, 1, 2});
  Samples output(line.shape, SampleType::float32);
  const auto refused = [&](const Image& points, const Image& values,
                           const GaussTransformOptions& options, const std::string& word) {
    check_refused([&] { gauss_transform(points.view(), values.view(), output.view(), options); },
                  {word});
  };
  const auto grid_refused = [&](const GridGaussTransformOptions& options, const std::string& word) {
    check_refused([&] { grid_gauss_transform(line.view(), output.view(), options); }, {word});
  };
  for (const double bad : {0.0, -1.0, std::nan(""), std::numeric_limits<double>::infinity()}) {
    refused(line, line, {bad}, "sigma");
    grid_refused({bad, false, {}}, "sigma");
    grid_refused({1, false, {1, bad}}, "spacing");
    if (std::isfinite(bad)) continue;
    Image spoilt = line;
    spoilt.at(7, 0) = bad;
    refused(spoilt, line, {}, "points has a NaN or infinite sample at x 7");
    refused(line, spoilt, {}, "values has a NaN or infinite sample at x 7");
  }
  refused(noise({8, 1}), line, {}, "points");
  refused(noise({9, 1, 3}), line, {}, "points");
  refused(Image(), line, {}, "points");
  refused(line, plane, {}, "output");
  refused(plane, line, {1, false, Poles::paper}, "poles");
  refused(line, line * 1e300, {}, "too small");
  CHECK(output.is_blank());

  Samples bytes(line.shape, SampleType::uint8);
  check_refused([&] { grid_gauss_transform(line.view(), bytes.view()); }, {"output", "float32"});
  float one = 0;
  check_refused([&] { grid_gauss_transform(line.view(), View(&one, line.shape, {})); }, {"output"});
  Image volume({3, 3, 1, 3});
  check_refused([&] { grid_gauss_transform(volume.view(), volume.view()); }, {"depth"});
}

TEST_CASE("transforms report progress, and survive cancelling and lack of memory", "[transforms]") {
  const Image values = noise({200, 100, 2});
  for (const Transform& transform : transforms_for(values.shape)) {
    Image image = values;
    std::vector<double> shares;
    Execution execution;
    execution.progress = [&](double share) {
      shares.push_back(share);
      return share < 1;
    };
    CHECK_THROWS_AS(transform(image.view(), image.view(), execution), Cancelled);
    CHECK(shares.size() > 2);
    CHECK(std::is_sorted(shares.begin(), shares.end()));
    CHECK(shares.back() == 1);
    {
      const Shortage shortage(2, LONG_MAX);
      CHECK_THROWS_AS(transform(image.view(), image.view(), {}), OutOfMemory);
    }
    check_identical(image, values);
  }
}

}  // namespace
}  // namespace scalesieve::testing
