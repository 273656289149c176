#include "tests/library/checks.h"

#include <cmath>

namespace scalesieve::testing {

reference::Errors bounds(const Model& model, Precision precision) {
  const bool is_blur = model.has<BlurOptions>() && !model.has<EnhanceOptions>();
  if (precision == Precision::float64) {
    return is_blur ? reference::Errors{1e-13, 1e-13} : reference::Errors{1e-10, 1e-10};
  }
  if (is_blur) return {1e-5, 1e-5};
  return {2e-3, 1e-4};
}

void check_within(const reference::Errors& bounds, const ConstView& actual, const Image& expected,
                  double range) {
  const reference::Errors errors = reference::errors(actual, expected, range);
  INFO(describe(actual) << ": errors " << errors.maximum << " at most, " << errors.nearly_all
                        << " for 99.9 %; bounds " << bounds.maximum << ", " << bounds.nearly_all);
  CHECK((errors.maximum <= bounds.maximum && errors.nearly_all <= bounds.nearly_all));
}

reference::Result follow_median(const Model& model, Precision precision, const Image& input,
                                const ConstView& actual, const Rerun& rerun) {
  const reference::Errors table = bounds(model, precision);
  if (const auto* median = std::get_if<VectorMedianOptions>(&model.options)) {
    return {reference::follow(input, *median, Image(actual), table.nearly_all), {}};
  }
  const auto& options =
      std::get<AlternatingGuidanceOptions>(std::get<FilterOptions>(model.options));
  std::vector<Image> outputs;
  outputs.reserve(options.iterations + 1);
  for (int k = 0; k < options.iterations; ++k) outputs.push_back(rerun(model.with_iterations(k)));
  outputs.emplace_back(actual);
  const auto allowed = reference::follow(input, options, outputs, table.nearly_all);
  for (int k = 0; k < options.iterations; ++k) {
    INFO("after " << k << " steps");
    const Samples output(outputs[k], sample_type(precision));
    check_within(table, output.view(), allowed[k].image, reference::range(input));
  }
  return allowed.back();
}

reference::Result follow_median(const Model& model, Precision precision, const ConstView& input,
                                const ConstView& actual) {
  return follow_median(model, precision, Image(input), actual, [&](const Model& shorter) {
    Image output(input.shape());
    shorter.with(precision).run(input, output.view());
    return output;
  });
}

void check_accuracy(const Model& model, Precision precision, const ConstView& input,
                    const ConstView& actual, const Image& expected, double range) {
  check_within(
      bounds(model, precision), actual,
      model.ends_in_median() ? follow_median(model, precision, input, actual).image : expected,
      range);
}

void check_result(const Model& model, const Image& input, const Image& expected) {
  INFO(model.name);
  for (const Precision precision : precisions) {
    const Samples samples(input, sample_type(precision));
    Samples output(input.shape, sample_type(precision));
    model.run(samples.view(), output.view());
    check_accuracy(model, precision, samples.view(), output.view(), expected,
                   reference::range(input));
  }
}

void check_against_reference(const Model& model, const Image& input) {
  check_result(model, input, model.expected(input).image);
}

void check_both_poles(const Model& model, const Image& input) {
  const Image expected = model.expected(input).image;
  check_result(model.with(Poles::sample), input, expected);
  INFO("with the paper's poles");
  check_result(model.with(Poles::paper), input, expected);
}

void check_every_model(const Shape& shape, int iterations, double sigma) {
  const Image input = picture(shape);
  for (const Model& model : models_for(shape)) {
    check_both_poles(model.with_iterations(iterations).with_sigma(sigma), input);
  }
}

void check_identical(const Image& actual, const Image& expected) {
  const bool identical = actual.samples == expected.samples;
  INFO(describe(actual.shape) << ", largest difference "
                              << (identical
                                      ? 0
                                      : reference::errors(actual.view(), expected, 1).maximum));
  CHECK(identical);
}

void check_refused(const std::function<void()>& call, const std::vector<std::string>& words) {
  std::string message = "(nothing was thrown)";
  try {
    call();
  } catch (const InvalidArgument& error) {
    message = error.what();
  }
  for (const std::string& word : words) CHECK_THAT(message, contains(word));
}

void check_refused(const Model& model, const ConstView& input,
                   const std::vector<std::string>& words) {
  INFO(model.name);
  Samples output(input.shape(), SampleType::float32);
  check_refused([&] { model.run(input, output.view()); }, words);
  CHECK(output.is_blank());
}

Execution on_threads(int threads) {
  Execution execution;
  execution.threads = threads;
  return execution;
}

}  // namespace scalesieve::testing
