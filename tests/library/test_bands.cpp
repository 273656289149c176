// The joint filter and the blur cut images into segments, row blocks and bands, and hand sums
// between them.
#include <limits>
#include <utility>

#include "runtime/platform/cpu_target.h"
#include "runtime/tiling.h"
#include "tests/library/checks.h"
#include "tests/library/seams.h"

namespace scalesieve::testing {
namespace {

std::vector<Model> banded_models() {
  return {model_named("blur"), model_named("edge-aware"), model_named("rolling-guidance"),
          model_named("smooth-restore"), model_named("alternating-guidance")};
}

TEST_CASE("steps hand on their sums whichever way the last sweep went", "[target]") {
  // Three bands, the last with a short row block. Each pass turns the sweeps round.
  for (const Shape& shape :
       {Shape{21, height_across(3, 1), 3}, Shape{6, height_across(3, 2), 1, 2}}) {
    const Image input = picture(shape);
    for (Model model : banded_models()) {
      if (!model.has<IterationOptions>()) continue;
      for (const int passes : {1, 2, 3, 4}) {
        CAPTURE(passes);
        model = model.with_iterations(3).with_sigma(8);
        model.part<GeodesicOptions>()->passes = passes;
        check_against_reference(model, input);

        Execution watched = on_threads(3);
        watched.on_step = [](const StepChange&) {};
        check_identical(model.run(input, watched), model.run(input, on_threads(1)));
      }
    }
  }
}

TEST_CASE("smooth-restore keeps its denominators from step to step", "[target]") {
  for (const Shape& shape : {Shape{70, 10, 1}, Shape{70, 10, 2}, Shape{70, 10, 3}, Shape{70, 10, 4},
                             Shape{40, 10, 1, 3}, Shape{40, 10, 3, 3}}) {
    const Image input = picture(shape);
    const Model model = model_named("smooth-restore").with_iterations(4).with_sigma(5);
    check_against_reference(model, input);
    Execution watched = on_threads(2);
    watched.on_step = [](const StepChange&) {};
    check_identical(model.run(input, watched), model.run(input, on_threads(1)));
  }
}

TEST_CASE("a tall image's bands divide evenly among many threads") {
  const auto bands = [](int height) {
    return runtime::divide_up(
        height, runtime::block_rows *
                    runtime::scalesieve_band_blocks(runtime::TileKind::joint, 4000, height, 1));
  };
  runtime::TileSizes& sizes = runtime::tile_sizes();
  const int configured = std::exchange(sizes.band_rows, 128);
  CHECK(bands(1080) == 16);
  CHECK(bands(1414) == 16);
  CHECK(bands(2160) == 32);
  CHECK(bands(4320) == 32);
  sizes.band_rows = configured;
}

TEST_CASE("the scan along z gives the same bits however finely it is shared out", "[target]") {
  const Image input = picture({150, 40, 1, 24});
  const Model& model = model_named("edge-aware");
  const Image expected = model.run(input, on_threads(1));
  for (const int threads : {2, 7, 18})
    check_identical(model.run(input, on_threads(threads)), expected);
}

TEST_CASE("rows whose last segments are partly or wholly padding", "[target]") {
  for (const Index width : {49, 65, 127, 241, 256, 257}) {
    for (const Index channels : {1, 3, 4}) {
      const Image input = picture({width, 18, channels});
      for (const Model& model : banded_models()) {
        check_against_reference(model.with_iterations(2).with_sigma(2), input);
      }
    }
  }
}

TEST_CASE("segments of a row reach each other as far as any one of them does", "[target]") {
  // The scans drop the other segments' share where all its weights have underflowed. Here they do
  // so within a few pixels, except in one segment of one row, or in none.
  const Index segment = 150;
  const Index width = segment * runtime::kernels<float>().lanes;
  for (const Index channels : {1, 3, 5}) {
    const Shape shape = {width, 9, channels};
    const Image guide =
        reference::tabulate(reference::with_channels(shape, 1), [&](Index x, Index y, auto...) {
          const bool is_flat = y == 2 && x >= width - segment - 20;
          return is_flat ? 2.0 : static_cast<double>((x + y) % 2);
        });
    const Image ramp = reference::tabulate(shape, [&](Index x, Index, Index c, Index) {
      return static_cast<double>((x + 10 * c) % segment) / segment;
    });
    for (const char* name : {"edge-aware", "smooth-restore"}) {
      const Model model = model_named(name).with_iterations(3).with_sigma(60);
      check_against_reference(model.with_guide(guide.view()), ramp);
    }
    check_against_reference(model_named("rolling-guidance").with_iterations(2).with_sigma(0.7),
                            picture(shape));
  }
}

TEST_CASE("a row's neighbours in memory change nothing") {
  // Gapless rows lend each other their padding. A crop has NaN there, and must not.
  const Shape shape = {1090, 37, 3};
  const Layout crop = {Layout{}.order, {1, 1, 1, 1}, {3, 2, 0, 0}};
  for (const SampleType type : sample_types) {
    for (const Model& each : banded_models()) {
      const Model model = each.with_iterations(2);
      CAPTURE(model.name, type);
      const auto result = [&](const Layout& layout) {
        const Samples input(integer_picture(shape), type, layout);
        Samples output(shape, type, layout);
        model.run(input.view(), output.view());
        CHECK(output.is_blank_around());
        return output.image();
      };
      check_identical(result(crop), result({}));
      check_identical(result(Layout::planar()), result({}));
    }
  }
}

TEST_CASE("three channels of four give the dense result, and the fourth is left alone",
          "[target]") {
  const Image input = integer_picture({83, 21, 4});
  for (const SampleType type : sample_types) {
    for (const Index first : {0, 1}) {
      const Samples whole(input, type);
      const ConstView three = whole.view().channels(first, 3);
      Samples dense(three.shape(), type);
      convert(three, dense.view());
      for (const Model& model : all_models()) {
        CAPTURE(model.name, type, first);
        Samples expected(input, type);
        model.with_iterations(1).run(dense.view(), expected.view().channels(first, 3));
        Samples output(input, type);
        model.with_iterations(1).run(three, output.view().channels(first, 3));
        check_identical(output.image(), expected.image());
        const Index other = 3 - 3 * first;
        check_identical(Image(output.view().channels(other, 1)),
                        Image(whole.view().channels(other, 1)));
      }
    }
  }
}

TEST_CASE("the blur finds a sample that is not finite, wherever it lies", "[target]") {
  // In whole vectors and in a row's tail, in a whole row block and in the last one.
  for (const Index x : {1, 69}) {
    for (const Index y : {1, 36}) {
      for (const float sample :
           {std::numeric_limits<float>::quiet_NaN(), std::numeric_limits<float>::infinity()}) {
        Samples input(picture({70, 37, 3}), SampleType::float32);
        *static_cast<float*>(input.view().address(x, y, 2)) = sample;
        for (const double sigma : {1e-3, 4.0}) {
          check_refused(model_named("blur").with_sigma(sigma), input.view(),
                        {"x " + std::to_string(x), "y " + std::to_string(y)});
        }
      }
    }
  }
}

TEST_CASE("the blur of rows too long to hold whole", "[target]") {
  for (const Index width : {21845, 21846}) {
    check_against_reference(model_named("blur").with_sigma(1), picture({width, 2, 3}));
  }
}

}  // namespace
}  // namespace scalesieve::testing
