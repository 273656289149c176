// Sample values and scales that trip filters up, and the properties that the papers promise.
#include <cmath>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

Image run_as(const Model& model, const Image& input, SampleType type) {
  Samples samples(input, type);
  model.run(samples.view(), samples.view());
  return samples.image();
}

/// The model's result on a * input + b, held to a * expected + b.
void check_affine(const Model& model, const Image& input, double a, double b) {
  CAPTURE(a, b);
  check_result(model, input * a + b, model.run(input) * a + b);
}

TEST_CASE("a constant image is unchanged", "[target]") {
  for (const Shape& shape : {colour, Shape{9, 8, 1, 7}}) {
    for (const Model& model : models_for(shape)) {
      INFO(model.name);
      for (const SampleType type : sample_types) {
        check_identical(run_as(model, Image(shape, 0), type), Image(shape, 0));
      }
      check_identical(run_as(model, Image(shape, 65535), SampleType::uint16), Image(shape, 65535));
      for (const Precision precision : precisions) {
        check_within(bounds(model, precision),
                     run_as(model, Image(shape, -1e6), sample_type(precision)).view(),
                     Image(shape, -1e6), 1);
      }
    }
  }
}

TEST_CASE("shifting and scaling the input shifts and scales the result") {
  for (const Model& model : all_models()) {
    check_affine(model, picture(colour), 1, -5);
    check_affine(model, integer_picture(colour), 1, 60000);
    for (const double scale : {0x1p20, 0x1p-20, 0x1p100, 0x1p-100, 0x1p127}) {
      // Enhancing the last would leave float32.
      if (scale < 0x1p127 || !model.has<EnhanceOptions>()) {
        check_affine(model, picture(colour), scale, 0);
      }
    }
  }
}

TEST_CASE("float64 samples may lie beyond float32's range") {
  const Image input = picture(colour);
  for (const Model& model : all_models()) {
    const Image expected = model.run(input);
    for (const double scale : {0x1p900, 0x1p-900}) {
      for (const Precision precision : precisions) {
        CAPTURE(model.name, scale, precision);
        const auto run = [&](const Model& each) {
          return each.with(precision).run(input * scale) * (1 / scale);
        };
        const Image actual = run(model);
        check_within(bounds(model, precision), actual.view(),
                     model.ends_in_median()
                         ? follow_median(model, precision, input, actual.view(), run).image
                         : expected,
                     1);
      }
    }
  }
}

TEST_CASE("integer samples give the float32 result, rounded", "[target]") {
  const Image input = integer_picture(colour);
  for (const Model& model : all_models()) {
    INFO(model.name);
    const Image expected = model.run(input);
    for (const auto& [type, scale] :
         {std::pair(SampleType::uint8, 1), {SampleType::uint16, 16}, {SampleType::uint16, 257}}) {
      Samples samples(input * scale, type);
      Samples floats(colour, SampleType::float32);
      model.run(samples.view(), floats.view());
      model.run(samples.view(), samples.view());
      check_accuracy(model, Precision::float32, Samples(input * scale, type).view(), samples.view(),
                     expected * scale, 255 * scale);
      check_within({1e-6, 1e-6}, samples.view(), floats.image(), 255 * scale);
    }
  }
}

TEST_CASE("the order of the channels does not matter") {
  const Image input = picture(colour);
  const auto rotated = [](const Image& image) {
    return stack(image.channels(1, 2), image.channels(0));
  };
  for (const Model& model : all_models()) {
    check_result(model, rotated(input), rotated(model.run(input)));
  }
}

TEST_CASE("a singular covariance gives a finite, close result", "[target]") {
  const Image input = reference::step({64, 48, 3}, 0.2F, 0.8F);
  for (Model model : all_models()) {
    if (!model.regresses() || model.has<EnhanceOptions>()) continue;
    INFO(model.name);
    *model.epsilon() = 1e-6;
    check_within({2e-3, 2e-3}, model.with(Precision::float32).run(input).view(), model.run(input),
                 1);
    *model.epsilon() = 1e-30;
    for (const Precision precision : precisions) {
      INFO("epsilon far below rounding");
      const Image output = model.with(precision).run(input);
      CHECK(std::isfinite(reference::errors(output.view(), input, 1).maximum));
    }
  }
}

TEST_CASE("rolling guidance removes a dot and keeps a square's sides") {
  const auto filtered_square = [](Index side) {
    const Image input = reference::tabulate({128, 128}, [side](Index x, Index y, auto...) {
      return std::max(std::abs(2 * x - 127), std::abs(2 * y - 127)) < side ? 0.8 : 0.2;
    });
    return run_as(model_named("rolling-guidance").with_sigma(4), input, SampleType::float32);
  };
  CHECK(filtered_square(2).maximum() < 0.25);
  const Image square = filtered_square(64);
  CHECK(square.at(32, 64) - square.at(31, 64) > 0.55);
  CHECK(square.at(64, 95) - square.at(64, 96) > 0.55);
}

TEST_CASE("enhancing saturates and never wraps", "[target]") {
  Model model = model_named("enhance");
  model.part<EnhanceOptions>()->amount = 5;
  const Image output = run_as(model, reference::step({64, 8}, 5, 250), SampleType::uint8);
  CHECK(Image(output.view().crop(0, 0, 32, 8)).maximum() <= 5);
  CHECK(Image(output.view().crop(32, 0, 32, 8)).minimum() >= 250);
  CHECK(output.at(31, 4) == 0);
  CHECK(output.at(32, 4) == 255);
}

TEST_CASE("a tiny sigma returns the input") {
  const Image input = picture(colour);
  const Image median = model_named("vector-median").run(input);
  for (const double sigma : {1e-6, 1e-300}) {
    CAPTURE(sigma);
    for (const Model& model : all_models()) {
      if (model.is_flat()) continue;  // a window does not shrink with sigma
      const bool ends_in_median =
          model.has<AlternatingGuidanceOptions>() || model.has<VectorMedianOptions>();
      for (const Poles poles : {Poles::sample, Poles::paper}) {
        check_result(model.with_sigma(sigma).with(poles), input, ends_in_median ? median : input);
      }
    }
  }
}

TEST_CASE("any sigma gives a finite result, and averages stay within the input's range") {
  for (const Shape& shape : {Shape{150, 40, 3}, Shape{20, 18, 1, 17}}) {
    const Image input = picture(shape) * 0x1p14;
    for (const double sigma : {1e-6, 200.0, 1e4, 1e9, 1e300}) {
      for (const Model& model : models_for(shape)) {
        for (const Poles poles : {Poles::sample, Poles::paper}) {
          CAPTURE(model.name, sigma, poles, shape.depth);
          const Image output =
              run_as(model.with_sigma(sigma).with(poles), input, SampleType::float32);
          CHECK(std::isfinite(reference::errors(output.view(), input, 1).maximum));
          if (model.regresses()) continue;
          CHECK(output.minimum() >= input.minimum());
          CHECK(output.maximum() <= input.maximum());
        }
      }
    }
  }
}

TEST_CASE("float64 holds the table at any sigma") {
  const Image input = picture({61, 23, 3});
  for (const double sigma : {200.0, 1e4, 1e9}) {
    for (const Model& each : all_models()) {
      const Model model = each.with_sigma(sigma).with_iterations(2);
      CAPTURE(model.name, sigma);
      check_accuracy(model, Precision::float64, input.view(), model.run(input).view(),
                     model.expected(input).image, 1);
    }
  }
}

TEST_CASE("one bright sample does not disturb those far from it", "[target]") {
  for (const Shape& shape : {Shape{8192, 1}, Shape{1, 8192}, Shape{1, 1, 1, 8192}}) {
    Image input(shape, 0.01F);
    input.samples[3000] = 1e4;
    for (const Poles poles : {Poles::sample, Poles::paper}) {
      Image output = run_as(model_named("blur").with(poles), input, SampleType::float32);
      CHECK(output.samples[3000] > 1e3);
      std::fill_n(output.samples.begin() + 2850, 300, 0.01);
      check_within({1e-5, 1e-5}, output.view(), Image(shape, 0.01), 0.01);
    }
  }
}

TEST_CASE("a 1-D blur adds no extrema") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const Image noise = reference::noise({600, 1}, seed);
    for (const Image& signal : {noise, map(noise, [](double v) { return v > 0.99 ? v : 0; })}) {
      for (const Poles poles : {Poles::sample, Poles::paper}) {
        Image smoothed = signal;
        for (const double sigma : {0.5, 2.0, 8.0, 50.0}) {
          CAPTURE(seed, sigma, poles);
          const Model model = model_named("blur").with_sigma(sigma).with(poles);
          CHECK(extrema(model.run(signal)) <= extrema(signal));
          const int before = extrema(smoothed);
          smoothed = model.run(smoothed);
          CHECK(extrema(smoothed) <= before);
        }
      }
    }
  }
}

}  // namespace
}  // namespace scalesieve::testing
