// The experiments of docs/papers.md. Each writes its tables into the working directory.
#pragma once

#include "apps/experiments/table.h"
#include "tests/library/model.h"

namespace scalesieve::experiments {

using reference::Image;
using reference::Index;
using testing::Model;
using testing::model_named;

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
