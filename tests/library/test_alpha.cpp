// Images whose last channel is opacity.
#include <scalesieve/pipelines/fill_hidden_f32.h>
#include <scalesieve/pipelines/fill_hidden_f64.h>

#include "src/call/mapped_image.h"
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

/// Clear on the left, a ramp, and opaque on the right, with a clear hole there.
Image opacity(const Shape& shape) {
  return reference::tabulate(reference::with_channels(shape, 1), [](Index x, Index y, auto...) {
    const bool hole = x / 4 == 8 && y / 4 == 1;
    return hole ? 0 : std::clamp(static_cast<double>(x - 10) / 8, 0.0, 1.0);
  });
}

Image visible(const Image& alpha) {
  return map(alpha, [](double v) { return v > 0 ? 1 : 0; });
}

Image hidden(const Image& alpha) { return visible(alpha) * -1 + 1; }

TEST_CASE("opaque white on transparent black stays white", "[target]") {
  const Image mask = visible(opacity(colour));
  for (const auto& [type, white] :
       {std::pair(SampleType::uint8, 255), {SampleType::uint16, 65535}, {SampleType::float32, 1}}) {
    const Image input = Image({45, 38, 4}, white) * mask;
    for (const Model& model : all_models()) {
      for (const Alpha alpha : {Alpha::straight, Alpha::premultiplied}) {
        CAPTURE(model.name, alpha);
        Samples samples(input, type);
        model.with(alpha).run(samples.view(), samples.view());
        check_within({1e-5, 1e-5}, samples.view(), input, white);
      }
    }
  }
}

TEST_CASE("an image of one opacity is filtered as if it had none") {
  for (const Shape& shape : {colour, Shape{11, 9, 1, 7}}) {
    const Image input = picture(shape);
    for (const Model& model : models_for(shape)) {
      const Image expected = model.run(input);
      for (const double level : {1.0, 0.25}) {
        CAPTURE(level);
        const Image alpha(reference::with_channels(shape, 1), level);
        check_result(model.with(Alpha::straight), stack(input, alpha), stack(expected, alpha));
        check_result(model.with(Alpha::premultiplied), stack(input * level, alpha),
                     stack(expected * level, alpha));
      }
    }
  }
}

TEST_CASE("colour under opacity 0 is kept and affects nothing") {
  for (const Shape& shape : {colour, Shape{700, 5, 3}, Shape{40, 9, 1, 5}}) {
    const Image alpha = opacity(shape);
    const Image input = picture(shape) + 0.125;
    const Image guide = picture(shape, 2);
    const Image litter = picture(shape, 3) * hidden(alpha) * 64;
    const Image littered_guide = guide + litter;
    const Image everywhere = stack(visible(alpha) * Image(shape, 1), Image(alpha.shape, 1));
    const auto check_pair = [&](const Model& clean, const Model& littered) {
      const Image output = littered.run(stack(input + litter, alpha));
      check_within({1e-10, 1e-10}, (output * everywhere).view(),
                   clean.run(stack(input, alpha)) * everywhere, 1);
      check_identical(output.channels(0, shape.channels) * hidden(alpha),
                      (input + litter) * hidden(alpha));
      check_identical(output.channels(shape.channels), alpha);
    };
    for (const Model& each : models_for(shape)) {
      INFO(each.name);
      const Model model = each.with(Alpha::straight).with_iterations(2);
      check_pair(model, model);
      check_pair(model.with_log(), model.with_log());
      INFO("with a guide or an initial image");
      check_pair(model.with_guide(guide.view()).with_initial(guide.view()),
                 model.with_guide(littered_guide.view()).with_initial(littered_guide.view()));
    }
  }
}

TEST_CASE("hidden colour far from any visible pixel is filled with the fallback") {
  const Shape shape = {400, 3};
  const Image alpha =
      reference::tabulate(shape, [](Index x, auto...) { return x == 0 ? 1.0 : 0.0; });
  const Image input(shape, 0.5);
  for (auto* fill : {scalesieve_fill_hidden_f32, scalesieve_fill_hidden_f64}) {
    Image filled(shape);
    REQUIRE(fill(nullptr, HalideBuffer(input.view()), HalideBuffer(alpha.view()), false, 0.5, 0.25,
                 1, 1, 1, HalideBuffer(filled.view())) == 0);
    check_within({1e-5, 1e-5}, filled.view(), input, 1);
  }
}

TEST_CASE("premultiplied colour gives the straight result, premultiplied") {
  const Image alpha = opacity(colour);
  const Image input = picture(colour);
  for (const Model& each : all_models()) {
    // More steps would bring in the SNN restorers' near-ties from deep in the filled area.
    const Model model = each.with_iterations(2);
    const Image straight = model.with(Alpha::straight).run(stack(input, alpha));
    check_result(model.with(Alpha::premultiplied), stack(input * alpha, alpha),
                 stack(straight.channels(0, 3) * alpha, alpha));
  }
}

TEST_CASE("every model matches the reference under uneven opacity") {
  for (const Shape& shape : {colour, Shape{40, 6, 1, 5}}) {
    const Image input = stack(picture(shape), opacity(shape));
    const Image other = picture(shape, 2);
    for (const Model& each : models_for(shape)) {
      for (const Alpha alpha : {Alpha::straight, Alpha::premultiplied}) {
        CAPTURE(alpha);
        Model model = each.with(alpha).with_iterations(2);
        if (auto* options = model.part<EnhanceOptions>()) options->compression = 0.5;
        const Image stored = alpha == Alpha::straight
                                 ? input
                                 : stack(picture(shape) * opacity(shape), opacity(shape));
        check_against_reference(model, stored);
        INFO("in the log domain, with a guide or an initial image");
        const Image initial = alpha == Alpha::straight ? other : other * opacity(shape);
        check_against_reference(
            model.with_log().with_guide(other.view()).with_initial(initial.view()), stored);
      }
    }
  }
}

TEST_CASE("a wholly transparent image is returned as it is") {
  const Image input = stack(picture(colour), Image({45, 38}, 0));
  for (const Model& model : all_models()) {
    for (const Alpha alpha : {Alpha::straight, Alpha::premultiplied}) {
      CAPTURE(model.name, alpha);
      check_identical(model.with(alpha).run(input), input);
    }
  }
}

}  // namespace
}  // namespace scalesieve::testing
