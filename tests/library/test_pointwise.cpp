// convert and statistics.
#include <scalesieve/statistics.h>

#include <cmath>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

TEST_CASE("convert scales, rounds and saturates between any two types", "[target]") {
  for (const Shape& shape : {Shape{1, 1}, Shape{67, 5, 3}, Shape{9, 4, 5, 3}}) {
    const Image input = integer_picture(shape);
    for (const SampleType from : sample_types) {
      for (const SampleType to : sample_types) {
        for (const double gain : {1.0, 0.25, 257.0, 0x1p40, -1.0}) {
          CAPTURE(from, gain);
          Samples output(shape, to, gain == 257 ? Layout::planar() : Layout{});
          convert(Samples(input, from).view(), output.view(), gain);
          check_within({}, output.view(), input * gain, 1);
        }
      }
    }
  }
}

TEST_CASE("convert keeps every bit of float64, also in place") {
  const Image input = reference::noise({33, 7, 3});
  Image memory = input;
  const View transposed(memory.samples.data(), input.shape, {7, 1, 33 * 7, 0});
  convert(memory.view(), transposed);
  check_identical(Image(transposed), input);
  check_refused([&] { convert(input.view(), memory.view(), std::nan("")); }, {"gain"});
  check_refused([&] { convert(input.view(), memory.view().channels(0, 1)); }, {"output"});
}

TEST_CASE("statistics match the reference in any type and layout", "[target]") {
  for (const Shape& shape : {Shape{1, 1, 2}, Shape{531, 37, 3}, Shape{67, 3}, Shape{9, 4, 8, 5}}) {
    for (const SampleType type : sample_types) {
      // Far from zero, where a careless sum of squares cancels.
      const Image input = integer_picture(shape) + (type == SampleType::uint8 ? 0 : 60000);
      for (const Layout& layout :
           {Layout{}, Layout::planar(), Layout{Layout{}.order, {-2, 1, 1, 1}}}) {
        const Samples samples(input, type, layout);
        INFO(describe(samples.view()));
        const Statistics found = statistics(samples.view());
        CHECK(found.minimum == input.minimum());
        CHECK(found.maximum == input.maximum());
        CHECK(std::abs(found.mean - mean(input)) <= 1e-8);
        CHECK(std::abs(found.deviation - deviation(input)) <= 1e-8);
      }
    }
  }
}

TEST_CASE("range and contrast") {
  const Statistics step = statistics(reference::step({8, 3}, 1, 3).view());
  CHECK(step.range() == 2);
  CHECK(step.contrast() == Approx(127.5));
  CHECK(step.contrast(4) == Approx(63.75));
  const Statistics constant = statistics(Image({8, 3}, 7).view());
  CHECK(constant.range() == 1);
  CHECK(constant.contrast() == 32);
}

TEST_CASE("statistics refuse a NaN, with its position") {
  Image input = picture({40, 30});
  input.at(37, 29) = std::nan("");
  check_refused([&] { statistics(input.view()); }, {"37", "29"});
}

}  // namespace
}  // namespace scalesieve::testing
