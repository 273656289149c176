// The experiments of docs/papers.md. Each writes its tables into the working directory.
#pragma once

#include <scalesieve/scalesieve.h>

#include <algorithm>
#include <ctime>
#include <limits>
#include <map>

#include "apps/experiments/table.h"
#include "tests/reference/models.h"

namespace scalesieve::experiments {

using reference::Image;
using reference::Index;

/// Options that take another path through a model. Tables call them "MODEL/VARIANT".
inline const std::map<std::string, Settings> variants = {
    {"guided/averaged", {{"average_coefficients", true}}},
    {"smooth-restore/range", {{"smoother", "gaussian"}, {"restorer", "range"}}},
    {"smooth-restore/separable", {{"smoother", "gaussian"}, {"restorer", "separable"}}},
    {"smooth-restore/snn-mean", {{"smoother", "box"}, {"restorer", "snn_mean"}}},
    {"smooth-restore/snn-median", {{"smoother", "box"}, {"restorer", "snn_median"}}},
    {"adaptive-guidance/constant", {{"regularization", "constant"}}}};

/// `name` is a model or a variant.
inline Recipe recipe_of(const std::string& name, Settings settings) {
  if (const auto found = variants.find(name); found != variants.end())
    settings.insert(settings.end(), found->second.begin(), found->second.end());
  return Recipe(name.substr(0, name.find('/')), settings);
}

/// With a float64 view of each image, whatever the arithmetic.
inline Image filtered(const Image& input, const Recipe& recipe, const Execution& execution = {}) {
  Image output(input.shape);
  recipe.run(input.view(), output.view(), execution);
  return output;
}

/// The least CPU time of three runs, which other programs disturb less than the wall clock.
template <class Work>
double best_seconds(Work work) {
  std::clock_t best = std::numeric_limits<std::clock_t>::max();
  for (int run = 0; run < 3; ++run) {
    const std::clock_t start = std::clock();
    work();
    best = std::min(best, std::clock() - start);
  }
  return static_cast<double>(best) / CLOCKS_PER_SEC;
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
