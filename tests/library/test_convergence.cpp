// What iterated models report, and where a tolerance stops them.
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

struct Run {
  Image image;
  Report report;
  std::vector<StepChange> steps;

  Run(const Model& model, const Image& input) : image(input.shape) {
    Execution execution;
    execution.on_step = [this](const StepChange& change) { steps.push_back(change); };
    report = model.run(input.view(), image.view(), execution);
  }
};

std::vector<Model> iterated_models(const Shape& shape) {
  std::vector<Model> models;
  for (const Model& model : models_for(shape)) {
    if (model.has<IterationOptions>()) models.push_back(model);
  }
  models.push_back({"enhance over rolling guidance", EnhanceOptions{RollingGuidanceOptions{}}});
  return models;
}

void check_steps(const Model& model, const Image& input) {
  std::vector<StepChange> expected = model.expected(input).steps;
  for (const Precision precision : precisions) {
    CAPTURE(model.name, precision);
    const Run run(model.with(precision), input);
    check_identical(run.image, model.with(precision).run(input));
    CHECK(run.report.iterations == 4);
    CHECK_FALSE(run.report.converged);
    REQUIRE(run.steps.size() == 4);
    if (model.ends_in_median()) {
      expected = follow_median(model, precision, input.view(), run.image.view()).steps;
    }
    const reference::Errors margins = bounds(model, precision);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      CHECK(run.steps[i].step == expected[i].step);
      CHECK(std::abs(run.steps[i].mean - expected[i].mean) <= margins.nearly_all);
      CHECK(std::abs(run.steps[i].maximum - expected[i].maximum) <= margins.maximum);
    }
  }
}

TEST_CASE("each step's change is reported as a share of the range") {
  for (const Shape& shape : {Shape{45, 38, 3}, Shape{11, 9, 1, 7}}) {
    const Image input = picture(shape) * 64 + 5;
    const Image guide = picture(shape, 2);
    for (Model model : iterated_models(shape)) {
      check_steps(model, input);
      check_steps(model.with_log(), input);
      model.part<RangeOptions>()->range = 100;
      check_steps(model, input);
      if (model.takes_guide()) check_steps(model.with_guide(guide.view()), input);
    }
  }
}

TEST_CASE("a tolerance stops at the first step within it") {
  const Image input = picture({45, 38, 3});
  for (const Model& model : iterated_models(input.shape)) {
    INFO(model.name);
    const std::vector<StepChange> steps = model.expected(input).steps;
    REQUIRE(steps[2].mean < std::min(steps[0].mean, steps[1].mean) * 0.99);
    Model tolerant = model.with_iterations(50);
    tolerant.part<IterationOptions>()->tolerance = steps[2].mean * 1.001;

    const Run early(tolerant, input);
    CHECK(early.report.iterations == 3);
    CHECK(early.report.converged);
    check_identical(early.image, model.with_iterations(3).run(input));
    check_identical(tolerant.run(input), early.image);
    CHECK(Run(tolerant.with_iterations(3), input).report.converged);

    for (const int iterations : {0, 2}) {
      const Run cut(tolerant.with_iterations(iterations), input);
      CHECK(cut.report.iterations == iterations);
      CHECK(static_cast<int>(cut.steps.size()) == iterations);
      CHECK_FALSE(cut.report.converged);
    }
  }
}

TEST_CASE("a tolerance of 0 never stops early") {
  const Image constant({20, 20}, 1);
  for (const Model& model : iterated_models(constant.shape)) {
    INFO(model.name);
    CHECK(Run(model, constant).report.iterations == 4);
  }
}

}  // namespace
}  // namespace scalesieve::testing
