// Calls any of the pipelines that users link alone, by its own description of its arguments.
#pragma once

#include <string>
#include <vector>

#include "tests/library/samples.h"

struct halide_filter_metadata_t;

namespace scalesieve::testing {

struct Pipeline {
  int (*call)(void** arguments);
  const halide_filter_metadata_t* (*metadata)();

  [[nodiscard]] std::string name() const;
  /// Every input image is `input`, every number 2 and every flag false. Allocates nothing.
  [[nodiscard]] int run(const ConstView& input, const View& output) const;
};

const std::vector<Pipeline>& all_pipelines();

}  // namespace scalesieve::testing
