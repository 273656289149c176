// Scenes on which tone mapping goes wrong. Figures are 8-bit sRGB levels.
#include <cmath>

#include "tests/library/scenes.h"

namespace scalesieve::testing {
namespace {

using reference::mean;

Image crop(const Image& image, Index x, Index y, Index width, Index height) {
  return Image(image.view().crop(x, y, width, height));
}

/// With `enhance`, exposed for the geometric mean that it keeps.
Image compressed(const Image& scene, double amount) {
  EdgeAwareOptions base;
  base.log = true;
  return Model{"", EnhanceOptions{base, amount, 0.4}}.run(scene);
}

TEST_CASE("red noise in the deepest shadows stays dark, and a window keeps its detail") {
  const Image grain = reference::noise({240, 160, 3});
  const Image scene = tabulate(grain.shape, [&](Index x, Index y, Index c, Index /*z*/) {
    if (y < 50) return 40 * (x / 2 % 2 == 0 ? 1.0 : 0.7);
    if (y < 115) return 0.3 * std::exp2(static_cast<double>(x) / 80 - 2);
    return c == 0 ? 0.004 * grain.at(x, y) : 0;
  });
  const Image shown = levels(tone_mapped(scene));
  CHECK(crop(shown, 0, 120, 240, 40).maximum() < 16);
  CHECK(mean(crop(shown, 0, 60, 240, 50)) > 50);
  const Image window = crop(shown, 20, 10, 200, 30);
  CHECK(window.maximum() < 250);
  CHECK(window.maximum() - window.minimum() > 12);
}

TEST_CASE("channels below zero change neither a white cup nor the rest") {
  const Image scene = still_life();
  const Image saturated = oversaturated(scene);
  const Image untouched = map(saturated.channels(2), [](double blue) { return blue >= 0 ? 1 : 0; });
  REQUIRE(mean(untouched) < 0.85);
  const Image mixed = choose(untouched, scene, saturated);
  const auto check_others = [&](const auto& show) {
    const Image before = levels(show(scene));
    CHECK(mean_difference(only(untouched, levels(show(mixed))), only(untouched, before)) < 3);
    const Image cup = crop(levels(show(saturated)), 110, 70, 20, 20);
    CHECK(mean_difference(cup, crop(before, 110, 70, 20, 20)) < 3);
  };
  check_others([](const Image& light) { return tone_mapped(light); });
  check_others([](const Image& light) { return compressed(light, 1); });
  check_others([](const Image& light) { return compressed(light, 3); });
}

TEST_CASE("a lamp outside the gamut fades into its wall without a false edge") {
  const Image scene = tabulate({1200, 24, 3}, [](Index x, Index /*y*/, Index c, Index /*z*/) {
    const double lamp = std::exp(-std::pow(static_cast<double>(x) / 400, 2));
    return lamp * (c == 2 ? 8 : -0.16) + (1 - lamp) * 0.05;
  });
  const auto contrast = [](const Image& light) { return light.at(0, 9, 2) / light.at(1199, 9, 2); };
  for (const Image& light : {tone_mapped(scene), compressed(scene, 1)}) {
    CHECK(contrast(light) < contrast(scene) / 4);
    const Image shown = levels(light);
    const Image steps = crop(shown, 1, 0, 1199, 24) - crop(shown, 0, 0, 1199, 24);
    CHECK(std::max(steps.maximum(), -steps.minimum()) <= 8);
  }
}

TEST_CASE("black bars stay black, and neither they nor a stray pixel move the rest") {
  const Image scene = still_life({480, 320, 3});
  const Image expected = levels(tone_mapped(scene));
  for (const double black : {0.0, 1e-9}) {
    const Image barred = tabulate({480, 480, 3}, [&](Index x, Index y, Index c, Index /*z*/) {
      return y < 80 || y >= 400 ? black : scene.at(x, y - 80, c);
    });
    const Image shown = levels(tone_mapped(barred));
    CHECK(crop(shown, 0, 0, 480, 80).maximum() <= 1e5 * black);
    CHECK(mean_difference(crop(shown, 0, 80, 480, 320), expected) < 1);
  }
  for (const double stray : {1e-9, 1e6, 3e38, HUGE_VAL, -HUGE_VAL}) {
    CAPTURE(stray);
    Image spotted = scene;
    for (Index c = 0; c < 3; ++c) spotted.at(300, 40, c) = stray;
    const Image shown = levels(tone_mapped(spotted));
    CHECK(mean_difference(shown, expected) < 0.01);
    CHECK(shown.at(300, 40, 1) == Approx(stray > 1 ? 255 : 0).margin(0.5));
  }
}

TEST_CASE("a skyline gets no halo") {
  ToneMapOptions strongest;
  strongest.compression = 0.42;
  for (const ToneMapOptions& options : {ToneMapOptions{}, strongest}) {
    for (const double stops : {2, 3, 4, 6, 8}) {
      for (const double softness : {1, 3}) {
        CAPTURE(options.compression.has_value(), stops, softness);
        const Image scene = tabulate({600, 200, 3}, [&](Index /*x*/, Index y, Index, Index) {
          const double sky = std::clamp(static_cast<double>(100 - y) / softness, 0.0, 1.0);
          return 1 + sky * (std::exp2(stops) - 1);
        });
        const Image shown = levels(tone_mapped(scene, options));
        const Image sky = crop(shown, 0, 0, 600, 98);
        const Image ground = crop(shown, 0, 100, 600, 100);
        CHECK(sky.maximum() - sky.minimum() <= 3);
        CHECK(ground.maximum() - ground.minimum() <= 3);
        CHECK(sky.minimum() > ground.maximum() + 30);
      }
    }
  }
}

TEST_CASE("with the first frame's settings, a lamp that enters leaves the rest unchanged") {
  const Image first = still_life();
  Image second = first;
  for_each_sample({40, 60, 3},
                  [&](Index x, Index y, Index c, Index) { second.at(200 + x, y, c) = 300; });
  const auto far_part = [](const Image& light) { return crop(levels(light), 0, 0, 150, 160); };
  ToneMapOptions fixed;
  fixed.use(tone_map_settings(first.view()));
  const Image before = far_part(tone_mapped(first, fixed));
  check_within({1e-2, 1e-2}, far_part(tone_mapped(second, fixed)).view(), before, 1);
  CHECK(mean_difference(far_part(tone_mapped(second)), before) > 10);
  // So does leaving it out of a tile.
  check_within({1e-2, 1e-2}, far_part(tone_mapped(crop(first, 0, 0, 200, 160), fixed)).view(),
               before, 1);
}

TEST_CASE("highlights roll off without changing hue, and the rest keeps its colour ratios") {
  const Image scene = tabulate({400, 8, 3}, [](Index x, Index /*y*/, Index c, Index /*z*/) {
    return std::exp2(static_cast<double>(x) / 20 - 8) * (c == 0 ? 1 : c == 1 ? 0.4 : 0.05);
  });
  const Image light = tone_mapped(scene, {EdgeAwareOptions{}, {}, 0, 0.7});
  for (Index x = 0; x < 400; x += 7) {
    const double red = light.at(x, 4, 0);
    const double green = light.at(x, 4, 1);
    const double blue = light.at(x, 4, 2);
    CHECK((red < 1 && (x == 0 || red > light.at(x - 7, 4, 0))));
    CHECK((green - blue) / (red - blue) == Approx(0.35 / 0.95).epsilon(1e-3));
    if (red < 0.85) CHECK(green / red == Approx(0.4).epsilon(1e-5));
  }
  CHECK(light.at(399, 4, 2) > 0.95);
}

TEST_CASE("a scene gives the same picture at any resolution") {
  const auto shrunk = [](const Image& image) {
    return tabulate({300, 200, 3}, [&](Index x, Index y, Index c, Index /*z*/) {
      return mean(Image(image.view().crop(4 * x, 4 * y, 4, 4).channels(c, 1)));
    });
  };
  const Image large = still_life({1200, 800, 3});
  CHECK(mean_difference(levels(shrunk(tone_mapped(large))), levels(tone_mapped(shrunk(large)))) <
        1);
}

}  // namespace
}  // namespace scalesieve::testing
