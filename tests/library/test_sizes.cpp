// Sizes below a vector, and sizes that span several tiles: up to 512 columns by 16 to 32 rows.
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

/// The reference's time grows with sigma.
void check_every_model(const Shape& shape, int iterations, double sigma = 2) {
  const Image input = picture(shape);
  for (const Model& model : models_for(shape)) {
    check_both_poles(model.with_iterations(iterations).with_sigma(sigma), input);
  }
}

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

TEST_CASE("sums carry from tile to tile") {
  // At this sigma a tile's far neighbours still count.
  for (const Shape& shape : {Shape{1061, 3}, Shape{3, 150, 3}, Shape{530, 35}}) {
    check_every_model(shape, 1, 32);
  }
}

TEST_CASE("a few tiles, briefly", "[target]") {
  for (const Shape& shape : {Shape{530, 2, 3}, Shape{19, 70}, Shape{19, 5, 3, 5}}) {
    check_every_model(shape, 1, 4);
  }
}

TEST_CASE("sizes at the edge of a tile") {
  for (const Shape& shape : {Shape{511, 17}, Shape{512, 16}, Shape{513, 33}, Shape{1024, 3, 3},
                             Shape{1025, 2, 2}, Shape{16, 64, 3}, Shape{520, 3, 8}}) {
    check_every_model(shape, 1);
  }
}

TEST_CASE("volumes that span several tiles on each axis") {
  for (const Shape& shape :
       {Shape{530, 5, 1, 4}, Shape{6, 70, 3, 5}, Shape{9, 5, 3, 70}, Shape{19, 35, 1, 34}}) {
    check_every_model(shape, 1, 4);
  }
}

}  // namespace
}  // namespace scalesieve::testing
