// `luminance`, and the tone curves and dither that the command uses.
#include <cmath>

#include "src/encoding.h"
#include "tests/library/scenes.h"

namespace scalesieve::testing {
namespace {

using reference::brightness;
using reference::deviation;

TEST_CASE("luminance scales the detail of brightness alone", "[target]") {
  for (const Shape& shape : {colour, Shape{21, 9, 1}, Shape{11, 9, 2, 5}}) {
    for (const double compression : {1.0, 0.5}) {
      check_against_reference({"luminance", EnhanceOptions{GuidedOptions{}, 2, compression, true}},
                              picture(shape) + 5);
    }
  }
  const Image noisy =
      reference::noise({256, 64, 3}) * 0.05 + reference::step({256, 64, 3}, 0.2, 0.7);
  const auto noise_in = [](const Image& image) {
    return deviation(Image(image.view().crop(4, 4, 24, 56)));
  };
  const auto growth = [&](bool luminance) {
    const Image result = Model{"", EnhanceOptions{GuidedOptions{}, 2, 1, luminance}}.run(noisy);
    CHECK(noise_in(brightness(result)) / noise_in(brightness(noisy)) > 1.8);
    return noise_in(result.channels(0) - result.channels(2)) /
           noise_in(noisy.channels(0) - noisy.channels(2));
  };
  CHECK(growth(false) > 1.8);
  CHECK(growth(true) == Approx(1));
}

TEST_CASE("sRGB's curve, both ways and beyond black and white", "[target]") {
  const Image values = map(reference::noise(colour), [](double v) { return 4 * v * v * v - 0.01; });
  for (const Precision precision : precisions) {
    const double bound = precision == Precision::float64 ? 1e-13 : 1e-6;
    Samples image(values, sample_type(precision));
    encoding::encode_srgb({image.view(), 1, image.view(), 1}, {});
    check_within({bound, bound}, image.view(), map(values, reference::light_to_srgb), 2);
    encoding::decode_srgb({image.view(), 1, image.view(), 1}, {});
    check_within({bound, bound}, image.view(), values, 4);
  }
}

TEST_CASE("a table gives each channel its own curve", "[target]") {
  const auto curve = [](double value, Index c) {
    return std::copysign(std::pow(std::abs(value), c == 0 ? 2.2 : 1 / 1.8), value);
  };
  const Image table = tabulate({4097, 1, 2}, [&](Index entry, Index, Index c, Index) {
    return curve(encoding::table_position(entry, 4097), c);
  });
  for (const Shape& shape : {Shape{45, 38, 2}, Shape{1, 50, 2}, Shape{1, 1, 2, 9}}) {
    const Image values = reference::noise(shape) * 2 + -1;
    Samples image(values * 100, SampleType::float32);
    encoding::apply_curve({image.view(), 100, image.view(), 1}, table.view(), {});
    const Image expected = tabulate(
        shape, [&](Index x, Index y, Index c, Index z) { return curve(values.at(x, y, c, z), c); });
    check_within({3e-6, 3e-6}, image.view(), expected, 1);
  }
}

TEST_CASE("dither keeps the means of rows and columns, and whole numbers", "[target]") {
  const Image ramp = tabulate({200, 200}, [](Index x, Index y, Index, Index) {
    return y < 100 ? 100 + static_cast<double>(x) / 50 : 100 + static_cast<double>(y) / 50;
  });
  Samples rounded(ramp.shape, SampleType::uint8);
  encoding::dither({(ramp * 2).view(), 510, rounded.view(), 255}, {});
  const Image error = rounded.image() - ramp;
  CHECK(std::max(error.maximum(), -error.minimum()) < 1);
  for (Index i = 0; i < 100; ++i) {
    CHECK(std::abs(reference::mean(Image(error.view().crop(i, 0, 1, 100)))) < 0.05);
    CHECK(std::abs(reference::mean(Image(error.view().crop(0, 100 + i, 200, 1)))) < 0.05);
  }
  const Image whole = integer_picture(colour, 1, 65535);
  Samples same(colour, SampleType::uint16);
  encoding::dither({Samples(whole, SampleType::float32).view(), 65535, same.view(), 65535}, {});
  check_identical(same.image(), whole);
}

}  // namespace
}  // namespace scalesieve::testing
