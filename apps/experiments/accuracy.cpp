// Every model's error against direct sums, and how it grows with sigma.
#include <array>

#include "apps/experiments/experiments.h"
#include "tests/reference/blocks.h"
#include "tests/reference/errors.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {
namespace {

/// The worst errors so far, over both pole spacings.
struct Worst {
  reference::Errors in_float32;
  reference::Errors in_float64;

  void add(const Model& model, const Image& input) {
    const Image expected = model.expected(input).image;
    for (const Precision precision : {Precision::float32, Precision::float64}) {
      reference::Errors& worst = precision == Precision::float32 ? in_float32 : in_float64;
      for (const Poles poles : {Poles::sample, Poles::paper}) {
        const Image actual = model.with(precision).with(poles).run(input);
        const reference::Errors errors = reference::errors(actual.view(), expected, range(input));
        worst.maximum = std::max(worst.maximum, errors.maximum);
        worst.nearly_all = std::max(worst.nearly_all, errors.nearly_all);
      }
    }
  }
};

void within_the_table(const Image& photo) {
  const Image crop(photo.view().crop(photo.shape.width / 3, photo.shape.height / 3, 160, 120));
  const Image volume = reference::picture({24, 24, 1, 24});
  Table table("accuracy", {"model", "float32, 99.9 %", "float32, largest", "float64, largest"});
  for (const Model& model : testing::all_models()) {
    Worst worst;
    for (const double sigma : {1, 4, 32}) {
      worst.add(model.with_sigma(sigma), crop);
      if (model.accepts(volume.shape)) worst.add(model.with_sigma(sigma), volume);
    }
    table.add({model.name, scientific(worst.in_float32.nearly_all),
               scientific(worst.in_float32.maximum), scientific(worst.in_float64.maximum)});
  }
}

/// Long flat runs are the worst case for a running sum, whose rounding then has one sign.
void beyond_the_table() {
  constexpr Index length = 2048;
  const Image row = reference::step({length, 1}, 0.2, 0.8);
  const std::array inputs = {row, Image({1, length}, row.samples),
                             row + reference::noise(row.shape) * 0.02};
  const Row header = {"model", "σ 32", "σ 256", "σ 2048", "σ 10⁶"};
  Table float32("growth-float32", header);
  Table float64("growth-float64", header);
  for (const char* name : {"blur", "edge-aware", "guided", "rolling-guidance", "smooth-restore",
                           "alternating-guidance", "adaptive-guidance"}) {
    Row in_float32 = {name};
    Row in_float64 = {name};
    for (const double sigma : {32, 256, 2048, 1000000}) {
      Worst worst;
      for (const Image& input : inputs) worst.add(model_named(name).with_sigma(sigma), input);
      in_float32.push_back(scientific(worst.in_float32.maximum));
      in_float64.push_back(scientific(worst.in_float64.maximum));
    }
    float32.add(in_float32);
    float64.add(in_float64);
  }
}

}  // namespace

void accuracy(const Image& photo) {
  within_the_table(photo);
  beyond_the_table();
}

}  // namespace scalesieve::experiments
