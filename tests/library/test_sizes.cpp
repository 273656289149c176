// Sizes below a vector, and long thin images.
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

TEST_CASE("one pixel, one row, one column and one pillar", "[target]") {
  for (const Index c : {1, 3}) {
    for (const Shape& shape : {Shape{1, 1, c}, Shape{1, 70, c}, Shape{70, 1, c}, Shape{1, 1, c, 40},
                               Shape{1, 9, c, 2}, Shape{9, 1, c, 2}}) {
      check_every_model(shape, 2);
    }
  }
}

TEST_CASE("every width and height to 33", "[target]") {
  for (Index width = 1; width <= 33; ++width) {
    check_every_model({width, 34 - width, width % 4 < 2 ? 3 : 1}, 1);
  }
}

TEST_CASE("every size to 33 by 33") {
  for (Index width = 1; width <= 33; ++width) {
    for (Index height = 1; height <= 33; ++height) {
      // Each size meets a quarter of the models, and each model every width and every height.
      const Image input = picture({width, height, 1 + (width / 4 + height) % 3});
      for (auto i = static_cast<std::size_t>(width + height) % 4; i < all_models().size(); i += 4) {
        check_against_reference(all_models()[i].with_iterations(1), input);
      }
    }
  }
}

TEST_CASE("97 by 700 and 700 by 97") {
  check_every_model({97, 700, 1}, 1);
  check_every_model({700, 97, 3}, 1, 1);
}

TEST_CASE("a line or a sheet gives one result along any axes") {
  // Each shape holds the samples of the first in the same order.
  const std::vector<std::vector<Shape>> groups = {{{70, 1, 3}, {1, 70, 3}, {1, 1, 3, 70}},
                                                  {{21, 9, 3}, {21, 1, 3, 9}, {1, 21, 3, 9}}};
  for (const std::vector<Shape>& shapes : groups) {
    const Image first = picture(shapes[0]);
    for (const Shape& shape : shapes) {
      const Spacing spacing = {shape.width > 1 ? 2.0 : 7,
                               shape.height == 1 ? 7
                               : shape.width > 1 ? 3.0
                                                 : 2,
                               shape.pixels() == 70 ? 2.0 : 3};
      const Image input(shape, first.samples);
      for (const Model& model : models_for(shape)) {
        if (model.is_flat()) continue;
        check_against_reference(model.with(spacing).with_iterations(2), input);
        check_identical(model.with(spacing).run(input), model.with(Spacing{2, 3, 7}).run(first));
      }
    }
  }
}

TEST_CASE("images a few pixels wide, with a spacing") {
  for (const Shape& shape : {Shape{2, 90, 3}, Shape{3, 5, 1, 40}, Shape{2, 40, 3, 4}}) {
    const Image input = picture(shape);
    for (const Model& model : models_for(shape)) {
      if (!model.is_flat())
        check_both_poles(model.with(Spacing{1, 2, 3}).with_iterations(2), input);
    }
  }
}

}  // namespace
}  // namespace scalesieve::testing
