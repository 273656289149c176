// `filter_alpha`: opacity is filtered on its own, and the colour with it as weights.
#include <cmath>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

std::vector<Model> weighted_models() {
  std::vector<Model> models;
  for (const Model& model : all_models()) {
    if (!model.is_flat()) models.push_back(model.with_iterations(2));
  }
  return models;
}

Image opacity_of(const Shape& shape) {
  return map(picture(reference::with_channels(shape, 1), 4),
             [](double v) { return std::clamp(4 * v - 1.5, 0.0, 1.0); });
}

TEST_CASE("a white cut-out on transparent red stays white, with a soft outline", "[target]") {
  const Image opacity = reference::step({64, 20}, 255, 0);
  const Image red = stack(Image({64, 20}, 255), Image({64, 20, 2}));
  const Samples input(stack(choose(opacity, Image(red.shape, 255), red), opacity),
                      SampleType::uint8);
  for (const Model& model : weighted_models()) {
    INFO(model.name);
    Samples output(input.view().shape(), SampleType::uint8);
    model.with(Alpha::straight).with_filter_alpha().run(input.view(), output.view());
    CHECK(output.image().channels(0, 3).minimum() == 255);
    if (model.name != "blur") continue;
    CHECK(output.image().at(31, 9, 3) == 143);
    CHECK(output.image().at(32, 9, 3) == 112);
  }
}

TEST_CASE("a blur with filter_alpha is the blur of premultiplied colour") {
  const Image opacity = opacity_of(colour);
  const Image premultiplied = stack(picture(colour) * opacity, opacity);
  const Model blur = model_named("blur");
  const Image expected = blur.expected(premultiplied).image;
  check_result(blur.with(Alpha::premultiplied).with_filter_alpha(), premultiplied, expected);
  check_result(blur.with(Alpha::straight).with_filter_alpha(), stack(picture(colour), opacity),
               stack(expected.channels(0, 3) / expected.channels(3), expected.channels(3)));
}

/// By the twins of the two calls that it is defined as.
Image by_definition(const Model& model, const Image& straight, const Image& opacity,
                    const Image& weights) {
  const Image product = weights * opacity;
  const Image filtered = model.with_weights(weights.view()).expected(opacity).image;
  const Image spread = model.with_weights(product.view()).with_fill().expected(straight).image;
  return choose(weights,
                stack(spread, map(filtered, [](double v) { return std::clamp(v, 0.0, 1.0); })),
                stack(straight, opacity));
}

TEST_CASE("every model filters opacity, with a guide, weights and in volumes too") {
  for (const Shape& shape : {Shape{29, 21, 3}, Shape{11, 9, 1, 7}}) {
    const Image opacity = opacity_of(shape);
    const Image straight = picture(shape);
    const Image guide = picture(shape, 7);
    const Image ones(opacity.shape, 1);
    const Image weights = map(picture(opacity.shape, 9), [](double v) { return v < 0.25 ? 0 : v; });
    for (const Model& model : weighted_models()) {
      if (model.ends_in_median()) continue;
      const Model whole = model.with(Alpha::straight).with_filter_alpha();
      check_result(whole, stack(straight, opacity), by_definition(model, straight, opacity, ones));
      check_result(whole.with_guide(guide.view()).with_weights(weights.view()),
                   stack(straight, opacity),
                   by_definition(model.with_guide(guide.view()), straight, opacity, weights));
    }
    // A median's near-ties are left to the tests of weights.
    for (const char* name : {"alternating-guidance", "vector-median"}) {
      const Model model = model_named(name);
      check_identical(
          model.with(Alpha::straight).with_filter_alpha().run(stack(straight, opacity)),
          stack(model.with_weights(opacity.view()).with_fill().run(straight), model.run(opacity)));
    }
  }
}

TEST_CASE("filter_alpha leaves even opacity alone, and reports the colour's steps once") {
  const Model model = model_named("rolling-guidance").with(Alpha::straight);
  for (const double level : {0.0, 1.0}) {
    const Image even = stack(picture(colour), Image(reference::with_channels(colour, 1), level));
    check_identical(model.with_filter_alpha().run(even), model.run(even));
  }
  int steps = 0;
  Execution execution;
  execution.on_step = [&](const StepChange& /*change*/) { ++steps; };
  static_cast<void>(
      model.with_filter_alpha().run(stack(picture(colour), opacity_of(colour)), execution));
  CHECK(steps == 4);
}

TEST_CASE("filter_alpha fills opacity, and takes an initial image in the input's convention") {
  const Image opacity = opacity_of(colour);
  const Image present = map(opacity, [](double v) { return v > 0 ? 1 : 0; });
  const Model filling = model_named("blur").with(Alpha::straight).with_weights(present.view());
  CHECK(filling.with_filter_alpha()
            .with_fill()
            .run(stack(picture(colour), present))
            .channels(3)
            .minimum() == 1);

  const Model model = model_named("rolling-guidance").with_filter_alpha().with_iterations(0);
  const Image initial = picture(colour, 2) * opacity;
  Image input = stack(picture(colour) * opacity, opacity);
  const Image result = model.with(Alpha::premultiplied).with_initial(initial.view()).run(input);
  check_within({1e-10, 1e-10}, only(opacity, result.channels(0, 3) / result.channels(3)).view(),
               only(opacity, picture(colour, 2)), 1);
  input.at(3, 2, 1) = NAN;
  input.at(3, 2, 3) = 0.5;
  check_refused(model.with(Alpha::premultiplied), input.view(), {"NaN", "x 3, y 2, channel 1"});
}

TEST_CASE("neither log nor compression applies to opacity") {
  const Image opacity = opacity_of(colour);
  const Model model = {"", EnhanceOptions{BlurOptions{}, 0, 0.3}};
  const Image result = model.with_log()
                           .with(Alpha::straight)
                           .with_filter_alpha()
                           .run(stack(picture(colour), opacity));
  check_within({1e-10, 1e-10}, result.channels(3).view(), reference::blur(opacity, 4), 1);
}

TEST_CASE("filter_alpha is refused where it has no meaning") {
  const Image input = stack(picture(colour), opacity_of(colour));
  check_refused(model_named("blur").with_filter_alpha(), input.view(),
                {"filter_alpha", "straight"});
  const Model blur = model_named("blur").with(Alpha::straight).with_filter_alpha();
  Image detail(input.shape);
  Image base(input.shape);
  check_refused(
      [&] {
        layers(input.view(), {detail.view(), base.view()},
               {std::get<FilterOptions>(blur.options), {2}});
      },
      {"layers", "filter_alpha"});
  check_refused(model_named("smooth-restore/range").with(Alpha::straight).with_filter_alpha(),
                input.view(), {"filter_alpha"});
}

}  // namespace
}  // namespace scalesieve::testing
