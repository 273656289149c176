// The reference and the library against numbers that were computed apart from both.
#include <cmath>
#include <fstream>
#include <iterator>
#include <map>
#include <sstream>

#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

struct Known {
  Model model;
  Image input;
  Image output;
};

Model known_model(const std::string& name) {
  struct Numbers {
    double sigma;
    double phi_or_epsilon;
    int iterations;
  };
  static const std::map<std::string, Numbers> table = {{"blur", {5, 0, 0}},
                                                       {"edge-aware", {6, 0.02, 0}},
                                                       {"rolling-guidance", {3, 1.5, 3}},
                                                       {"smooth-restore", {3, 0.5, 3}},
                                                       {"alternating-guidance", {3, 1.5, 2}},
                                                       {"guided", {4, 0.002, 0}},
                                                       {"guided/averaged", {4, 0.002, 0}},
                                                       {"adaptive-guidance", {3, 0.01, 4}},
                                                       {"enhance", {4, 0.04, 0}},
                                                       {"smooth-restore/range", {5, 1.5, 2}},
                                                       {"smooth-restore/separable", {5, 1.5, 2}},
                                                       {"smooth-restore/snn-mean", {4, 1.5, 3}},
                                                       {"smooth-restore/snn-median", {4, 1.5, 3}}};
  const Numbers& numbers = table.at(name);
  Model model = model_named(name).with_sigma(numbers.sigma).with_iterations(numbers.iterations);
  for (double* field : {model.phi(), model.epsilon()}) {
    if (field != nullptr) *field = numbers.phi_or_epsilon;
  }
  return model;
}

std::vector<Known> known_values() {
  const std::map<std::string, Shape> shapes = {
      {"rgb", {7, 5, 3}}, {"grey", {5, 6}}, {"volume", {5, 4, 1, 3}}};
  std::map<std::string, Image> inputs;
  std::vector<Known> cases;
  std::ifstream file(SCALESIEVE_KNOWN_VALUES);
  for (std::string line; std::getline(file, line);) {
    std::istringstream words(line);
    std::string image;
    std::string name;
    if (!(words >> image >> name) || image == "#") continue;
    const Image samples(shapes.at(image), {std::istream_iterator<double>(words), {}});
    REQUIRE(static_cast<Index>(samples.samples.size()) == samples.shape.samples());
    if (name == "input") {
      inputs[image] = samples;
    } else {
      cases.push_back({known_model(name), inputs.at(image), samples});
    }
  }
  REQUIRE(cases.size() == 35);
  return cases;
}

TEST_CASE("the reference gives the known values", "[reference]") {
  for (const Known& known : known_values()) {
    INFO(known.model.name);
    const Image result = known.model.expected(known.input).image;
    check_within({1e-12, 1e-12}, result.view(), known.output, reference::range(known.input));
  }
}

TEST_CASE("the library gives the known values", "[target][emulated]") {
  for (const Known& known : known_values()) {
    for (const Poles poles : {Poles::sample, Poles::paper}) {
      check_result(known.model.with(poles), known.input, known.output);
    }
    INFO(known.model.name);
    Samples bytes(known.input, SampleType::uint8);
    known.model.run(bytes.view(), bytes.view());
    check_accuracy(known.model, Precision::float32, Samples(known.input, SampleType::uint8).view(),
                   bytes.view(), known.output, reference::range(known.input));
  }
}

TEST_CASE("the reference's separable blur is the sum over all pairs", "[reference]") {
  const Image input = picture({13, 9, 2});
  const Image pairs =
      reference::gauss_transform(reference::coordinates(input.shape, 0.5, 3), input, 2.5, true);
  check_within({1e-15, 1e-15}, reference::blur(input, 2.5, {0.5, 3}).view(), pairs, 1);
}

TEST_CASE("the measure of error sees one bad sample, and a NaN", "[reference]") {
  const Image expected({50, 40}, 1);
  Image actual = expected;
  actual.at(3, 4) = 1.5;
  CHECK(reference::errors(actual.view(), expected, 2).maximum == Approx(0.25));
  CHECK(reference::errors(actual.view(), expected, 2).nearly_all == 0);
  actual.at(4, 4) = actual.at(5, 4) = std::nan("");
  CHECK(std::isinf(reference::errors(actual.view(), expected, 2).maximum));
  CHECK(reference::errors(actual.view(), expected, 2).nearly_all == Approx(0.25));
}

}  // namespace
}  // namespace scalesieve::testing
