// A bad argument is refused by name, before anything is written.
#include <cmath>
#include <limits>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
const Shape narrow = {21, 14, 3};

/// Sets one option of every model that has it.
template <class Options, class Field, class Value>
void check_option(const std::string& name, Field Options::*field, const Value& value) {
  for (Model model : all_models()) {
    if (auto* options = model.part<Options>()) {
      options->*field = value;
      check_refused(model, picture(narrow).view(), {name});
    }
  }
}

TEST_CASE("numbers that must be positive and finite") {
  for (const double bad : {0.0, -1.0, not_a_number, infinity}) {
    CAPTURE(bad);
    for (const auto& [name, field] :
         {std::pair("sigma", &Model::sigma), {"phi", &Model::phi}, {"epsilon", &Model::epsilon}}) {
      for (Model model : all_models()) {
        if (double* number = std::invoke(field, model)) {
          *number = bad;
          check_refused(model, picture(narrow).view(), {name});
        }
      }
    }
    check_option("range", &RangeOptions::range, bad);
    check_option("contrast", &GeodesicOptions::contrast, bad);
    check_option("range_sigma", &SmoothRestoreOptions::range_sigma, bad);
    for (const Spacing& spacing : {Spacing{bad, 1, 1}, Spacing{1, bad, 1}, Spacing{1, 1, bad}}) {
      check_option("spacing", &CommonOptions::spacing, spacing);
    }
  }
}

TEST_CASE("other numbers and choices out of range") {
  for (const double bad : {-1.0, not_a_number}) {
    check_option("tolerance", &IterationOptions::tolerance, bad);
    check_option("edge_weight", &JointFilterOptions::edge_weight, bad);
  }
  for (const double bad : {not_a_number, infinity}) {
    check_option("amount", &EnhanceOptions::amount, bad);
    check_option("compression", &EnhanceOptions::compression, bad);
  }
  for (const int bad : {0, -1, 17}) {
    check_option("passes", &GeodesicOptions::passes, bad);
    check_option("passes", &JointFilterOptions::passes, bad);
  }
  for (const int bad : {0, -1, 65}) check_option("radius", &SmoothRestoreOptions::radius, bad);
  check_option("iterations", &IterationOptions::iterations, -1);
  check_option("precision", &CommonOptions::precision, static_cast<Precision>(9));
  check_option("poles", &CommonOptions::poles, static_cast<Poles>(9));
  check_option("alpha", &CommonOptions::alpha, static_cast<Alpha>(9));
  check_option("smoother", &SmoothRestoreOptions::smoother, static_cast<Smoother>(9));
  check_option("restorer", &SmoothRestoreOptions::restorer, static_cast<Restorer>(9));
  for (const Model& model : all_models()) {
    check_refused([&] { (void)model.run(picture(narrow), on_threads(-1)); }, {"threads"});
  }
}

TEST_CASE("images of another size") {
  const Image input = picture(narrow);
  for (const Shape& shape : {Shape{20, 14, 3}, Shape{21, 15, 3}, Shape{21, 14, 3, 2}}) {
    Image other = picture(shape);
    check_option("initial", &IterationOptions::initial, other.view());
    for (const Model& model : all_models()) {
      if (model.takes_guide())
        check_refused(model.with_guide(other.view()), input.view(), {"guide"});
      check_refused([&] { model.run(input.view(), other.view()); }, {"output"});
    }
  }
  check_option("initial", &IterationOptions::initial, input.view().channels(0, 2));
}

TEST_CASE("a NaN or infinite sample is refused with its position", "[target]") {
  const Image good = picture({75, 43, 3});
  for (const double bad : {not_a_number, infinity, -infinity}) {
    for (const auto& [x, y] : {std::pair(0, 41), {37, 29}, {74, 42}}) {
      Image spoilt = good;
      spoilt.at(x, y, 2) = bad;
      for (const SampleType type : {SampleType::float32, SampleType::float64}) {
        const Samples samples(spoilt, type, x == 37 ? Layout::planar() : Layout{});
        const auto place = [x = x, y = y](const std::string& name) {
          return std::vector{name, std::to_string(x), std::to_string(y)};
        };
        for (const Model& model : all_models()) {
          check_refused(model, samples.view(), place("input"));
          if (model.takes_guide()) {
            check_refused(model.with_guide(samples.view()), good.view(), place("guide"));
          }
          if (model.has<IterationOptions>()) {
            check_refused(model.with_initial(samples.view()), good.view(), place("initial"));
          }
        }
      }
    }
  }
}

TEST_CASE("a NaN is found in a volume, in opacity, and when nothing need be measured") {
  Image volume = picture({5, 4, 2, 14});
  volume.at(3, 2, 1, 13) = not_a_number;
  for (Model model : models_for(volume.shape)) {
    if (auto* options = model.part<RangeOptions>()) options->range = 1;
    if (auto* options = model.part<GeodesicOptions>()) options->contrast = 40;
    check_refused(model, volume.view(), {"input", "13"});
    check_refused(model.with(Alpha::straight), volume.view(), {"input", "13"});
  }
}

TEST_CASE("limits on channels and windows are named") {
  const Image input = picture(narrow);
  const Image four = picture({21, 14, 4});
  const Image nine = picture({21, 14, 9});
  for (const Model& model : all_models()) {
    check_refused(model, nine.view(), {"channels", "8"});
    check_refused(model.with(Alpha::straight), input.view().channels(0, 1), {"alpha"});
    if (model.takes_guide()) {
      check_refused(model.with_guide(nine.view()), input.view(), {"guide", "channels"});
    }
    if (model.regresses()) check_refused(model, four.view(), {"channels", "3"});
    if (model.takes_guide() && (model.regresses() || model.is_flat())) {
      check_refused(model.with_guide(four.view()), input.view(), {"guide", "channel"});
    }
    if (model.is_flat()) {
      check_refused(model, picture({5, 5, 1, 5}).view(), {"volume"});
      check_refused(model.with(Spacing{2, 1, 1}), input.view(), {"spacing"});
    }
  }
}

TEST_CASE("views that describe no image") {
  Image image = picture(narrow);
  double* data = image.samples.data();
  const Strides dense = interleaved_strides(narrow);
  constexpr Index huge = std::numeric_limits<Index>::max();
  const std::vector<View> broken = {
      View(),
      View(static_cast<double*>(nullptr), narrow, dense),
      View(data, {0, 14, 3}, dense),
      View(data, {21, -1, 3}, dense),
      View(data, {21, 14, 0}, dense),
      View(data, {21, 14, 3, 0}, dense),
      View(data, {huge, huge, 3, huge}, dense),
      View(data, narrow, {3, huge, 1, 0}),
      View(data, narrow, {3, -huge - 1, 1, 0}),
      View(data, static_cast<SampleType>(9), narrow, dense),
      View(reinterpret_cast<char*>(data) + 1, SampleType::float32, narrow, dense)};
  for (const Model& model : all_models()) {
    for (std::size_t i = 0; i < broken.size(); ++i) {
      CAPTURE(model.name, i);
      check_refused([&] { model.run(broken[i], image.view()); }, {"input"});
      check_refused([&] { model.run(image.view(), broken[i]); }, {"output"});
      if (model.takes_guide()) check_refused(model.with_guide(broken[i]), image.view(), {"guide"});
    }
    for (const Strides& folded :
         {Strides{0, 63, 1, 0}, Strides{3, 63, 0, 0}, Strides{3, 6, 1, 0}}) {
      check_refused([&] { model.run(image.view(), View(data, narrow, folded)); }, {"output"});
    }
  }
  check_identical(image, picture(narrow));
}

TEST_CASE("a side beyond the limit is refused with the limit") {
  std::vector<std::uint8_t> row((1 << 21) + 1);
  const View view = interleaved(row.data(), {static_cast<Index>(row.size()), 1});
  check_refused([&] { blur(view, view); }, {"input", "2097152"});
}

TEST_CASE("a part of a view must lie inside it") {
  const Image image = picture({5, 4, 3, 2});
  CHECK(Image(image.view().crop(1, 2, 4, 2).channels(2, 1).slices(1, 1)).at(3, 1) ==
        image.at(4, 3, 2, 1));
  check_refused([&] { (void)image.view().crop(2, 0, 4, 1); }, {"width"});
  check_refused([&] { (void)image.view().crop(0, -1, 1, 1); }, {"height"});
  check_refused([&] { (void)image.view().channels(3, 1); }, {"channels"});
  check_refused([&] { (void)image.view().slices(0, 0); }, {"slices"});
}

}  // namespace
}  // namespace scalesieve::testing
