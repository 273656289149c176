// What is built on the smoothing models: enhance, layers and recombine.
#include <cmath>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

std::vector<Model> smoothing_models(const Shape& shape) {
  std::vector<Model> models;
  for (const Model& model : models_for(shape)) {
    if (std::holds_alternative<FilterOptions>(model.options)) {
      models.push_back(model.with_iterations(2));
    }
  }
  return models;
}

const FilterOptions& filter_of(const Model& model) {
  return std::get<FilterOptions>(model.options);
}

struct Stack {
  std::vector<Samples> images;

  Stack(std::size_t count, const Shape& shape, SampleType type)
      : images(count, Samples(shape, type)) {}

  template <class AnyView>
  std::vector<AnyView> views() {
    std::vector<AnyView> all(images.size());
    for (std::size_t i = 0; i < images.size(); ++i) all[i] = images[i].view();
    return all;
  }
};

TEST_CASE("enhance over every model") {
  for (const Shape& shape : {colour, Shape{11, 9, 1, 7}}) {
    for (const Model& base : smoothing_models(shape)) {
      for (const auto& [amount, compression] : {std::pair(3.0, 1.0), {0.5, 0.25}, {-1.0, 2.0}}) {
        CAPTURE(amount, compression);
        check_against_reference({base.name, EnhanceOptions{filter_of(base), amount, compression}},
                                picture(shape));
      }
      check_result({base.name, EnhanceOptions{filter_of(base), 1, 1}}, picture(shape),
                   picture(shape));
    }
  }
}

TEST_CASE("layers match the reference and sum to the input") {
  for (const Shape& shape : {colour, Shape{11, 9, 1, 7}}) {
    const Image input = picture(shape) + 2;
    for (const Model& model : smoothing_models(shape)) {
      const LayersOptions options = {filter_of(model), {1, 2.5, 6}};
      std::vector<Image> expected = reference::layers(input, options);
      for (const Precision precision : precisions) {
        INFO(model.name);
        const Samples samples(input, sample_type(precision));
        Stack stack(4, shape, sample_type(precision));
        layers(samples.view(), stack.views<View>(), options);
        if (model.ends_in_median()) {
          expected = {input};
          for (const double sigma : options.sigmas) {
            Image base(shape);
            model.with_sigma(sigma).run(samples.view(), base.view());
            base = follow_median(model.with_sigma(sigma), precision, samples.view(), base.view())
                       .image;
            expected.back() = expected.back() - base;
            expected.push_back(base);
          }
        }
        for (std::size_t i = 0; i < expected.size(); ++i) {
          check_within(bounds(model, precision), stack.images[i].view(), expected[i], 1);
        }
        Image sum(shape);
        recombine(stack.views<ConstView>(), sum.view());
        check_within(bounds(model_named("blur"), precision), sum.view(), input, 1);
      }
    }
  }
}

TEST_CASE("layers in the log domain, and with opacity, still sum to the input") {
  const Image input = picture({45, 38, 4});
  for (const Alpha alpha : {Alpha::none, Alpha::straight, Alpha::premultiplied}) {
    CAPTURE(alpha);
    const Model model = model_named("rolling-guidance").with(alpha).with_log();
    Stack stack(3, input.shape, SampleType::float64);
    layers(input.view(), stack.views<View>(), {filter_of(model), {2, 4}});
    check_within({1e-13, 1e-13}, stack.images[2].view(), model.with_sigma(4).run(input), 1);
    Image sum(input.shape);
    recombine(stack.views<ConstView>(), sum.view(), {{}, alpha});
    check_within({1e-13, 1e-13}, sum.view(), input, 1);
    if (alpha == Alpha::none) continue;
    for (const Samples& layer : stack.images) {
      check_identical(layer.image().channels(3), input.channels(3));
    }
  }
}

TEST_CASE("any layer may take the input's place") {
  const Image input = picture(colour);
  Stack expected(4, colour, SampleType::float64);
  layers(input.view(), expected.views<View>());
  for (std::size_t shared = 0; shared < 4; ++shared) {
    CAPTURE(shared);
    Stack stack(4, colour, SampleType::float64);
    assign(stack.images[shared].view(), input);
    layers(stack.images[shared].view(), stack.views<View>());
    for (std::size_t i = 0; i < 4; ++i) {
      check_identical(stack.images[i].image(), expected.images[i].image());
    }
  }
}

TEST_CASE("recombine weighs each layer, in any type and in place") {
  const std::array images = {picture(colour, 1) + -0.5, integer_picture(colour, 2),
                             picture(colour, 3) * 128};
  const Samples fine(images[0], SampleType::float32, Layout::planar());
  const Samples coarse(images[1], SampleType::uint8);
  const RecombineOptions options = {{100, -0.5, 2}};
  const Image expected = images[0] * 100 + images[1] * -0.5 + images[2] * 2;
  for (const SampleType type : sample_types) {
    Samples output(colour, type);
    recombine({fine.view(), coarse.view(), images[2].view()}, output.view(), options);
    check_within({1e-6, 1e-6}, output.view(), expected, 255);
  }
  Image base = images[2];
  recombine({fine.view(), coarse.view(), base.view()}, base.view(), options);
  check_within({1e-15, 1e-15}, base.view(), expected, 255);
}

TEST_CASE("layers and recombine name a bad argument and write nothing") {
  Image input = picture(colour);
  Stack stack(3, colour, SampleType::float32);
  const auto split = [&](const std::vector<double>& sigmas, const std::vector<View>& outputs,
                         const std::string& word) {
    check_refused([&] { layers(input.view(), outputs, {BlurOptions{}, sigmas}); }, {word});
  };
  const std::vector<View> views = stack.views<View>();
  for (const double second : {2.0, 1.0, std::nan("")}) split({2, second}, views, "sigmas");
  split({0, 1}, views, "sigma");
  split({}, {views[0]}, "sigmas");
  split({1, 2, 3}, views, "outputs");
  split({1, 2}, {views[0], views[1], views[1]}, "output");
  split({1, 2}, {views[0], views[1], Samples(colour, SampleType::uint8).view()}, "float");
  split({1, 2}, {views[0], views[1], views[2].crop(0, 0, 5, 5)}, "output");

  const auto join = [&](const std::vector<ConstView>& all, const std::vector<double>& gains,
                        const std::string& word) {
    check_refused([&] { recombine(all, views[0], {gains}); }, {word});
  };
  join({}, {}, "layers");
  join({input.view(), input.view()}, {1}, "gains");
  join({input.view(), input.view()}, {1, std::nan("")}, "gains");
  join({input.view(), input.view().crop(0, 0, 5, 5)}, {}, "layer");
  input.at(31, 7) = std::nan("");
  join({picture(colour).view(), input.view()}, {}, "31");
  for (const Samples& layer : stack.images) CHECK(layer.is_blank());
}

}  // namespace
}  // namespace scalesieve::testing
