// A twin of every model, written from its definition. Of the library it takes only the plain
// option structs and views. `precision` and `poles` change nothing.
#pragma once

#include <scalesieve/execution.h>
#include <scalesieve/options.h>

#include "tests/reference/image.h"

namespace scalesieve::reference {

struct Result {
  Image image;
  std::vector<StepChange> steps;
};

Result filter(const Image& input, const FilterOptions& options);
Result enhance(const Image& input, const EnhanceOptions& options);
Image joint_filter(const Image& input, const JointFilterOptions& options);
Image vector_median(const Image& input, const VectorMedianOptions& options);
/// For images without opacity.
std::vector<Image> layers(const Image& input, const LayersOptions& options);

}  // namespace scalesieve::reference
