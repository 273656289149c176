// The accuracy table, and the other assertions that the tests share.
#pragma once

#include <functional>

#include "tests/library/model.h"
#include "tests/library/samples.h"
#include "tests/reference/blocks.h"
#include "tests/reference/errors.h"
#include "tests/reference/pictures.h"
#include "tests/support/catch.h"

namespace scalesieve::testing {

using reference::integer_picture;
using reference::picture;

/// Small, yet more than one vector wide and one tile high.
inline constexpr Shape colour = {45, 38, 3};

inline constexpr std::array<Precision, 2> precisions = {Precision::float32, Precision::float64};

constexpr SampleType sample_type(Precision precision) {
  return precision == Precision::float64 ? SampleType::float64 : SampleType::float32;
}

/// The accuracy table's bounds, as shares of the input's range.
reference::Errors bounds(const Model& model, Precision precision);

void check_within(const reference::Errors& bounds, const ConstView& actual, const Image& expected,
                  double range);

/// For a model that `ends_in_median`: the result nearest to `actual` that its last step may give,
/// from the product's own iterate. Each earlier step is held to the table likewise.
reference::Result follow_median(const Model& model, Precision precision, const ConstView& input,
                                const ConstView& actual);
/// The same, where `rerun` gives the product's output for the model with fewer steps.
using Rerun = std::function<Image(const Model&)>;
reference::Result follow_median(const Model& model, Precision precision, const Image& input,
                                const ConstView& actual, const Rerun& rerun);

/// Holds the model's result for `input` to the table. `follow_median` takes the place of `expected`
/// where it applies.
void check_accuracy(const Model& model, Precision precision, const ConstView& input,
                    const ConstView& actual, const Image& expected, double range);

/// Runs the model in both precisions, each on samples of its own type.
void check_result(const Model& model, const Image& input, const Image& expected);
void check_against_reference(const Model& model, const Image& input);
void check_both_poles(const Model& model, const Image& input);
/// Every model that accepts the shape, with both poles. The reference's time grows with sigma.
void check_every_model(const Shape& shape, int iterations, double sigma = 2);

void check_identical(const Image& actual, const Image& expected);

/// The call throws `InvalidArgument` with every one of `words` in its message.
void check_refused(const std::function<void()>& call, const std::vector<std::string>& words);
/// The same for a model, which must also leave its output alone.
void check_refused(const Model& model, const ConstView& input,
                   const std::vector<std::string>& words);

Execution on_threads(int threads);

}  // namespace scalesieve::testing
