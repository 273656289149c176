// Strides, sample types and overlaps change nothing but where the samples are.
#include <random>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

/// Runs the model with each image in a layout of its own, and again with all of them dense.
struct Trial {
  struct Storage {
    SampleType type = SampleType::float32;
    Layout layout;
  };
  Storage input, output, guide, initial;
  bool guided = false;
  bool started = false;

  void check(const Model& model, const Shape& shape, unsigned seed) const {
    const auto run = [&](bool dense) {
      const auto stored = [&](const Storage& storage, unsigned picture_seed) {
        return Samples(integer_picture(shape, picture_seed), storage.type,
                       dense ? Layout{} : storage.layout);
      };
      const Samples source = stored(input, seed);
      const Samples outside = stored(guide, seed + 1);
      const Samples start = stored(initial, seed + 2);
      Samples result(shape, output.type, dense ? Layout{} : output.layout);
      INFO("input " << describe(source.view()) << "\noutput " << describe(result.view()));
      const Model with_guide = guided ? model.with_guide(outside.view()) : model;
      (started ? with_guide.with_initial(start.view()) : with_guide)
          .run(source.view(), result.view());
      CHECK(result.is_blank_around());
      check_identical(source.image(), integer_picture(shape, seed));
      return result;
    };
    CAPTURE(model.name, seed, guided, started);
    check_identical(run(false).image(), run(true).image());
  }
};

class Dice {
 public:
  explicit Dice(unsigned seed) : bits_(seed) {}

  int below(std::size_t count) { return static_cast<int>(bits_() % count); }

  Trial::Storage storage() {
    Layout layout;
    for (int axis = 0; axis < 4; ++axis) {
      if (below(2) == 0) std::swap(layout.order[axis], layout.order[below(axis + 1)]);
      layout.steps[axis] = std::array{1, 1, 1, -1, 2, -2}[below(6)];
      layout.margins[axis] = below(3) / 2;
    }
    return {sample_types[below(4)], layout};
  }

  Shape shape() {
    const Index channels = below(2) == 0 ? 1 + 2 * below(2) : 1 + below(max_channels);
    if (below(4) == 0) return {1 + below(20), 1 + below(12), channels, 2 + below(6)};
    return {1 + below(70), 1 + below(40), channels};
  }

 private:
  std::mt19937 bits_;
};

TEST_CASE("common layouts give the dense result", "[target]") {
  using Axis = Layout::Axis;
  const auto order = Layout{}.order;
  const std::vector<Layout> layouts = {Layout::planar(),
                                       {order, {1, 1, -1, 1}},                        // BGR
                                       {order, {1, 2, 1, 1}},                         // a field
                                       {order, {1, -1, 1, 1}},                        // bottom up
                                       {{Axis::y, Axis::x, Axis::channel, Axis::z}},  // Fortran
                                       {order, {1, 1, 1, 1}, {3, 2, 0, 0}},           // a crop
                                       {order, {1, 1, 1, 1}, {0, 0, 1, 0}}};          // 3 of 5
  for (const Model& model : all_models()) {
    for (const Layout& layout : layouts) {
      for (const SampleType type : {SampleType::uint8, SampleType::float32}) {
        const Trial::Storage storage = {type, layout};
        Trial{storage, storage, storage, storage}.check(model.with_iterations(1), colour, 1);
      }
    }
  }
}

TEST_CASE("random shapes, types and layouts give the dense result") {
  for (unsigned seed = 0; seed < 600; ++seed) {
    Dice dice(seed);
    const Shape shape = dice.shape();
    const std::vector<Model> models = models_for(shape);
    const Trial trial = {dice.storage(), dice.storage(),     dice.storage(),
                         dice.storage(), dice.below(2) == 0, dice.below(3) == 0};
    Model model = models[dice.below(models.size())].with_iterations(seed % 3 == 0 ? 0 : 2);
    model = model.with(dice.below(4) == 0 ? Poles::paper : Poles::sample);
    trial.check(dice.below(5) == 0 ? model.with_log() : model, shape, seed);
  }
}

TEST_CASE("any guide type goes with any input type") {
  const Image input = integer_picture(colour);
  const Image guide = integer_picture(colour, 2);
  for (const Model& model : all_models()) {
    if (!model.takes_guide()) continue;
    const Image expected = model.with_guide(guide.view()).expected(input).image;
    for (const SampleType input_type : sample_types) {
      for (const SampleType guide_type : sample_types) {
        CAPTURE(model.name, input_type, guide_type);
        Image output(colour);
        model.with_guide(Samples(guide, guide_type).view())
            .run(Samples(input, input_type).view(), output.view());
        const bool is_double = input_type == SampleType::float64;
        check_within(bounds(model, is_double ? Precision::float64 : Precision::float32),
                     output.view(), expected, 255);
      }
    }
  }
}

TEST_CASE("an input may repeat its samples with a stride of 0") {
  const Image row = picture({45, 1});
  const ConstView repeated(row.samples.data(), colour, {1, 0, 0, 0});
  for (const Model& model : all_models()) {
    INFO(model.name);
    Image output(colour);
    model.run(repeated, output.view());
    check_identical(output, model.run(Image(repeated)));
  }
}

TEST_CASE("the output may be, or overlap, the input, the guide or the initial image") {
  for (const Shape& shape : {Shape{530, 70, 3}, Shape{20, 35, 1, 9}}) {
    const Image whole = picture({shape.width + 3, shape.height + 5, shape.channels, shape.depth});
    const Samples other(picture(shape, 2), SampleType::float32);
    for (const Model& each : models_for(shape)) {
      const Model model = each.with_iterations(2);
      const auto check_role = [&](const char* role, const auto& run) {
        Samples memory(whole, SampleType::float32);
        const View shared = memory.view().crop(1, 2, shape.width, shape.height);
        Samples separate(shape, SampleType::float32);
        run(shared, separate.view());
        for (const auto& [x, y] : {std::pair(1, 2), {0, 0}, {3, 5}}) {
          CAPTURE(model.name, role, x, y);
          assign(memory.view(), whole);
          const View output = memory.view().crop(x, y, shape.width, shape.height);
          run(shared, output);
          check_identical(Image(output), separate.image());
        }
      };
      check_role("input", [&](const View& in, const View& out) { model.run(in, out); });
      if (model.takes_guide()) {
        check_role("guide", [&](const View& in, const View& out) {
          model.with_guide(in).run(other.view(), out);
        });
      }
      if (model.has<IterationOptions>()) {
        check_role("initial", [&](const View& in, const View& out) {
          model.with_initial(in).run(other.view(), out);
        });
      }
    }
  }
}

TEST_CASE("the output may be the input's memory, upside down and in another type") {
  const Image input = picture(colour);
  for (const Model& model : all_models()) {
    INFO(model.name);
    Samples separate(colour, SampleType::float32);
    model.run(input.view(), separate.view());
    Image memory = input;
    const View output(memory.view().address(0, colour.height - 1), SampleType::float32, colour,
                      {3, -6 * colour.width, 1, 0});
    model.run(memory.view(), output);
    check_identical(Image(output), separate.image());
  }
}

}  // namespace
}  // namespace scalesieve::testing
