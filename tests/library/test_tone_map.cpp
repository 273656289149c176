// `tone_map` against its twin, in every type, and what it refuses.
#include <scalesieve/catalog.h>

#include <cmath>

#include "tests/library/holes.h"
#include "tests/library/scenes.h"

namespace scalesieve::testing {
namespace {

Model over(const Model& base, ToneMapOptions options = {}) {
  options.filter = std::get<FilterOptions>(base.options);
  return {"tone map over " + base.name, options};
}

/// The results lie in 0..1, so that is their range.
void check_tones(const Model& model, const Image& input) {
  INFO(model.name);
  const Image expected = model.expected(input).image;
  for (const Precision precision : precisions) {
    const Samples samples(input, sample_type(precision));
    Samples output(input.shape, sample_type(precision));
    model.run(samples.view(), output.view());
    check_within(bounds(model_named("edge-aware"), precision), output.view(), expected, 1);
  }
}

const Model& usual() {
  static const Model model = over(model_named("edge-aware"));
  return model;
}

Image opacity_of(const Shape& shape) {
  return map(picture(with_channels(shape, 1), 4), [](double v) { return v < 0.3 ? 0 : v; });
}

TEST_CASE("any model makes the base of a tone map", "[target]") {
  ToneMapOptions options;
  options.sigma = 3;
  for (const Model& base : all_models()) {
    if (!std::holds_alternative<FilterOptions>(base.options)) continue;
    // A median or a nearest neighbour may flip on the logarithm's rounding, in float32.
    const Model model = over(base.with_iterations(2), options);
    if (!base.ends_in_median() && base.name.find("snn") == std::string::npos) {
      check_tones(model, hdr_picture(colour, 1, 12));
    } else {
      const Image input = map(reference::noise(colour), [](double v) { return std::exp2(12 * v); });
      INFO(model.name);
      check_within({1e-10, 1e-10}, model.run(input).view(), model.expected(input).image, 1);
    }
  }
}

TEST_CASE("tone maps of any shape, channel count and setting match the reference", "[target]") {
  for (const Shape& shape : {Shape{1, 1, 3}, Shape{1, 40, 3}, Shape{33, 7, 1}, Shape{17, 9, 2},
                             Shape{19, 11, 8}, Shape{11, 9, 3, 7}, Shape{2100, 2, 3}}) {
    CAPTURE(describe(shape));
    check_tones(usual(), hdr_picture(shape));
  }
  const Image input = hdr_picture(colour, 2, 9) + -0.01;
  for (const Transfer transfer : {Transfer::none, Transfer::srgb}) {
    check_tones({"given", ToneMapOptions{EdgeAwareOptions{}, 5, 3, 0.3, 2, 1.5, false, transfer}},
                input);
  }
  check_tones({"exposure", ToneMapOptions{EdgeAwareOptions{}, {}, 0}}, input);
  check_tones({"compression", ToneMapOptions{EdgeAwareOptions{}, {}, {}, 0.8}}, input);
  check_tones(usual().with(Spacing{0.5, 3}).with(Poles::paper), input);
}

TEST_CASE("hidden and missing pixels take no part in a tone map") {
  const Image light = hdr_picture(colour, 1, 12);
  const Image opacity = opacity_of(colour);
  ToneMapOptions options;
  options.sigma = 3;
  const Model model = over(model_named("edge-aware"), options);
  check_tones(model.with(Alpha::straight), stack(light, opacity));
  const Image weighted = map(light * opacity, [](double v) { return static_cast<float>(v); });
  check_tones(model.with(Alpha::premultiplied), stack(weighted, opacity));
  check_tones(model.with_weights(opacity.view()), light);
  check_tones(model.with_nodata(-1), with_holes(light, opacity, -1));
  check_tones(model.with_nodata(NAN).with_fill(), with_holes(light, opacity, NAN));

  const auto visible = [&](double hidden) {
    const Image input = stack(choose(opacity, light, Image(colour, hidden)), opacity);
    return only(opacity, model.with(Alpha::straight).run(input));
  };
  check_within({1e-10, 1e-10}, visible(0).view(), visible(1e6), 1);

  const Image present = presence(colour);
  const auto filled = [&](double hidden) {
    const Image input = stack(choose(opacity, light, Image(colour, hidden)), opacity);
    return only(opacity,
                model.with(Alpha::straight).with_weights(present.view()).with_fill().run(input));
  };
  check_within({1e-10, 1e-10}, filled(0).view(), filled(1e3), 1);
}

TEST_CASE("a tone map's integers are sRGB unless they are declared linear", "[target]") {
  const Image stored = stack(integer_picture(colour),
                             map(opacity_of(colour) * 255, [](double v) { return std::round(v); }));
  const Image fractions = stored * (1.0 / 255);
  for (const bool linear : {false, true}) {
    ToneMapOptions options;
    std::get<EdgeAwareOptions>(options.filter).alpha = Alpha::straight;
    options.linear_input = linear;
    ToneMapOptions encoding = options;
    encoding.transfer = Transfer::srgb;
    const Image light = linear ? fractions
                               : stack(map(fractions.channels(0, 3), reference::srgb_to_light),
                                       fractions.channels(3));
    const Image expected = reference::tone_map(light, encoding).image;
    for (const auto& [from, to] : {std::pair(SampleType::uint8, SampleType::uint16),
                                   std::pair(SampleType::uint16, SampleType::uint8)}) {
      const double white = to == SampleType::uint8 ? 255 : 65535;
      const Samples input(stored * (from == SampleType::uint8 ? 1 : 257), from, Layout::planar());
      Samples output(stored.shape, to);
      tone_map(input.view(), output.view(), options);
      const Image error =
          map(output.image() - expected * white, [](double v) { return std::abs(v); });
      CHECK(error.maximum() <= 0.5 + 1e-5 * white);
    }
  }
}

TEST_CASE("a scene gives the same picture in any unit, and as BGR") {
  const Image scene = hdr_picture(colour, 1, 12);
  const Image expected = tone_mapped(scene);
  for (const double unit : {0x1p-110, 1e-9, 7e5, 0x1p120})
    check_within({1e-5, 1e-5}, tone_mapped(scene * unit).view(), expected, 1);
  const auto swapped = [](const Image& image) {
    return stack(stack(image.channels(2), image.channels(1)), image.channels(0));
  };
  check_identical(swapped(tone_mapped(swapped(scene))), expected);
  for (const double dark : {0.0, -1.0})
    check_identical(tone_mapped(Image(colour, dark)), Image(colour));
}

TEST_CASE("a tone map has the same bits in place, on any threads and with its own settings") {
  const Image scene = hdr_picture({701, 403, 3});
  const Image expected = usual().run(scene, on_threads(1));
  check_identical(usual().run(scene, on_threads(7)), expected);
  ToneMapOptions fixed;
  fixed.use(tone_map_settings(scene.view()));
  Image image = scene;
  std::vector<double> shares;
  Execution execution;
  execution.progress = [&](double share) { return shares.push_back(share), true; };
  tone_map(image.view(), image.view(), fixed, execution);
  check_identical(image, expected);
  CHECK((std::is_sorted(shares.begin(), shares.end()) && shares.back() == 1));

  Recipe("tone-map", Recipe("tone-map").chosen_settings(scene.view()))
      .run(scene.view(), image.view());
  check_identical(image, expected);
  CHECK(Recipe("blur").chosen_settings(scene.view()).empty());
}

TEST_CASE("the sample of a large scene sees every phase of a mosaic") {
  for (const Index width : {720, 768, 1024, 1448}) {
    const Image scene = tabulate({width, width}, [](Index x, Index y, Index /*c*/, Index /*z*/) {
      return x % 2 == 0 && y % 2 == 0 ? 64 : 1;
    });
    CHECK(tone_map_settings(scene.view()).compression == Approx(3.7 / 6));
  }
}

TEST_CASE("a tone map refuses a NaN, and what it would ignore") {
  Image scene = hdr_picture(colour);
  check_refused(usual().with_sigma(3), scene.view(), {"tone_map", "filter's sigma"});
  check_refused(usual().with_log(), scene.view(), {"filter's log"});
  check_refused(usual().with_guide(scene.view()), scene.view(), {"filter's guide"});
  check_refused({"", ToneMapOptions{BlurOptions{}, {}, {}, 1.5}}, scene.view(), {"compression"});
  check_refused([] { Recipe("tone-map", {{"phi", 1.0}}); }, {"no option 'phi'", "edge_threshold"});
  check_refused([&] { tone_map_settings({}); }, {"input"});
  scene.at(2, 1, 0) = INFINITY;
  for (const double nan : {NAN, -NAN}) {
    scene.at(7, 5, 2) = nan;
    for (const Precision precision : precisions) {
      const Samples samples(scene, sample_type(precision));
      check_refused(usual(), samples.view(), {"NaN", "x 7, y 5, channel 2", "nodata"});
      check_refused(over(model_named("blur")), samples.view(), {"NaN", "x 7, y 5, channel 2"});
    }
  }
}

}  // namespace
}  // namespace scalesieve::testing
