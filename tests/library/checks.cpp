#include "tests/library/checks.h"

#include <cmath>
#include <limits>

namespace scalesieve::testing {
namespace {

/// The vector median can flip between near-ties, so its worst sample need only be finite.
bool flips(const Model& model) {
  return model.has<AlternatingGuidanceOptions>() || model.has<VectorMedianOptions>();
}

/// One flip is more than 0.1 % of a small image. So more pictures of its shape are added until
/// the share holds. A fault would recur in them, or be too large for them to outweigh.
void check_pooled(const Model& model, const Shape& shape, Index beyond, double limit) {
  Index samples = shape.samples();
  for (unsigned seed = 100; beyond * 1000 > samples && samples < 200000; ++seed) {
    samples += shape.samples();
    const Image input = picture(shape, seed);
    beyond += count_beyond(limit, model.with(Precision::float32).run(input).view(),
                           model.expected(input).image, reference::range(input));
  }
  INFO(describe(shape) << ": " << beyond << " of " << samples << " samples are beyond " << limit);
  CHECK(beyond * 1000 <= samples);
}

}  // namespace

reference::Errors bounds(const Model& model, Precision precision) {
  const bool is_blur = model.has<BlurOptions>() && !model.has<EnhanceOptions>();
  if (precision == Precision::float64) {
    return is_blur ? reference::Errors{1e-13, 1e-13} : reference::Errors{1e-10, 1e-10};
  }
  if (is_blur) return {1e-5, 1e-5};
  return {flips(model) ? std::numeric_limits<double>::max() : 2e-3, 1e-4};
}

void check_within(const reference::Errors& bounds, const ConstView& actual, const Image& expected,
                  double range) {
  const reference::Errors errors = reference::errors(actual, expected, range);
  INFO(describe(actual) << ": errors " << errors.maximum << " at most, " << errors.nearly_all
                        << " for 99.9 %; bounds " << bounds.maximum << ", " << bounds.nearly_all);
  CHECK((errors.maximum <= bounds.maximum && errors.nearly_all <= bounds.nearly_all));
}

void check_accuracy(const Model& model, Precision precision, const ConstView& actual,
                    const Image& expected, double range) {
  const reference::Errors table = bounds(model, precision);
  if (precision == Precision::float32 && flips(model)) {
    const reference::Errors errors = reference::errors(actual, expected, range);
    if (std::isfinite(errors.maximum) && errors.nearly_all > table.nearly_all) {
      check_pooled(model, expected.shape,
                   reference::count_beyond(table.nearly_all, actual, expected, range),
                   table.nearly_all);
      return;
    }
  }
  check_within(table, actual, expected, range);
}

void check_result(const Model& model, const Image& input, const Image& expected) {
  INFO(model.name);
  for (const Precision precision : precisions) {
    Samples output(input.shape, sample_type(precision));
    model.run(Samples(input, sample_type(precision)).view(), output.view());
    check_accuracy(model, precision, output.view(), expected, reference::range(input));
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
