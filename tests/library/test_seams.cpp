// Every model crosses every kind of seam on every target. Three tiles in a line make sums pass
// through the middle one.
#include "runtime/platform/cpu_target.h"
#include "runtime/tiling.h"
#include "tests/library/checks.h"
#include "tests/library/seams.h"

namespace scalesieve::testing {
namespace {

// At this sigma a tile's far neighbours still count.
constexpr double far_sigma = 32;
// One whole block of the joint filter's rows, which has code of its own, and one short block.
constexpr Index few_rows = runtime::block_rows + 1;

TEST_CASE("sums carry along the rows of an image", "[target]") {
  for (const Index channels : {1, 3}) {
    check_every_model({width_across(3, 1), few_rows, channels}, 2, far_sigma);
  }
}

TEST_CASE("sums carry down the columns of an image", "[target]") {
  for (const Index channels : {1, 2, 3}) {
    check_every_model({19, height_across(3, 1), channels}, 2, far_sigma);
  }
}

TEST_CASE("sums carry round the corners of an image's tiles", "[target]") {
  check_every_model({width_across(2, 1), height_across(2, 1)}, 1, 4);
}

TEST_CASE("sums carry along each axis of a volume", "[target]") {
  for (const Index channels : {1, 3}) {
    check_every_model({width_across(3, 2), few_rows, channels, 2}, 1, 8);
    check_every_model({17, height_across(3, 3), channels, 3}, 1, far_sigma);
    check_every_model({17, few_rows, channels, depth_across(3)}, 1, far_sigma);
  }
}

TEST_CASE("sums carry round the corners of a volume's tiles", "[target]") {
  const Index depth = depth_across(2);
  check_every_model({19, height_across(2, depth), 1, depth}, 1, 4);

  // The smallest tiles keep the reference's time short.
  const TileSettings settings({2, 2, 2, 2, 2});
  check_every_model({width_across(2, depth), height_across(2, depth), 1, depth}, 1, 2);
}

TEST_CASE("sizes at the edge of a tile", "[target]") {
  for (const Index width : widths_of_whole_tiles()) {
    check_every_model({width - 1, 3, 1}, 1);
    check_every_model({width, 3, 3}, 1);
    check_every_model({width + 1, 2, 2}, 1);
  }
  for (const Index height : {runtime::blur_block_rows, 2 * runtime::tile_sizes().tile_rows}) {
    for (const Index more : {-1, 0, 1}) check_every_model({16, height + more, 3}, 1);
  }
  check_every_model({width_across(2, 1), 3, max_channels}, 1);
}

TEST_CASE("the joint filter's tiles stay within their storage, however wide they are set",
          "[target]") {
  const Index most = Index{runtime::joint_vectors} * runtime::kernels<float>().lanes;
  const Model model = model_named("rolling-guidance").with_iterations(2).with_sigma(2);
  for (const int size : {runtime::joint_vectors - 8, 1000}) {
    const TileSettings settings({8, 8, 8, size, 32});
    for (const Index width : {most, most + most / 4})
      check_against_reference(model, picture({width, 5, 1}));
  }
}

TEST_CASE("any tile sizes keep the accuracy", "[target]") {
  const Image input = picture({300, 70, 3});
  for (const Model& each : all_models()) {
    const Model model = each.with_iterations(2).with_sigma(2);
    const Image expected = model.expected(input).image;
    for (const int size : {1, 5, 200}) {
      CAPTURE(size);
      const TileSettings settings({size, size, size, size, size});
      check_result(model, input, expected);
    }
  }
}

}  // namespace
}  // namespace scalesieve::testing
