// The experiments of docs/papers.md. Each writes its tables into the working directory.
#pragma once

#include <scalesieve/scalesieve.h>

#include "apps/experiments/table.h"
#include "tests/reference/models.h"

namespace scalesieve::experiments {

using reference::Image;
using reference::Index;

/// A model of the catalog, perhaps with options that take another path through it.
struct Variant {
  std::string name;
  std::string model = name;
  Settings settings = {};

  [[nodiscard]] Recipe with(Settings more) const {
    more.insert(more.end(), settings.begin(), settings.end());
    return Recipe(model, more);
  }
};

inline Variant constant_regularization() {
  return {"adaptive-guidance/constant", "adaptive-guidance", {{"regularization", "constant"}}};
}

/// With a float64 view of each image, whatever the arithmetic.
inline Image filtered(const Image& input, const Recipe& recipe, const Execution& execution = {}) {
  Image output(input.shape);
  recipe.run(input.view(), output.view(), execution);
  return output;
}

/// The 2022 paper multiplies its sigmas by sqrt(2 pi) / 2, to match an L2 Gaussian's area.
inline constexpr double l2_to_l1_sigma = 1.2533141373155003;

// `photo` is RGB in 0..1.
void lines(const Image& photo);          // 2021 Table 2 and Fig. 12
void grids(const Image& photo);          // 2017 Table 1
void adaptive(const Image& photo);       // 2022 Table 2
void convergence(const Image& photo);    // 2021 Fig. 5 and 2022 Fig. 7
void phantom_edges(const Image& photo);  // 2021 Fig. 1 and 2017 Fig. 9
void accuracy(const Image& photo);
void transforms(const Image& photo);

}  // namespace scalesieve::experiments
