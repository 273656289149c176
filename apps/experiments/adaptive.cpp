// Table 2 of "Adaptive and Dynamic Regularization for Rolling Guidance Image Filtering".
#include "apps/experiments/experiments.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {

void adaptive(const Image& /*photo*/) {
  struct Arithmetic {
    const char* name;
    std::string precision;
    std::string poles;
    Score score = {};
  };
  std::vector<Arithmetic> rows = {{"float64, `paper` poles", "float64", "paper"},
                                  {"float64, `sample` poles", "float64", "sample"},
                                  {"float32, `sample` poles", "float32", "sample"}};
  unsigned seed = 0;
  for (const double sigma : {4, 8, 16, 32}) {
    for (const double epsilon : {0.5, 0.05, 0.01, 0.005, 0.001, 0.0001}) {
      const auto recipe = [&](const Arithmetic& row) {
        return Recipe("adaptive-guidance", {{"sigma", sigma * l2_to_l1_sigma},
                                            {"epsilon", epsilon},
                                            {"iterations", 20.0},
                                            {"precision", row.precision},
                                            {"poles", row.poles}});
      };
      const Image input = reference::noise({64, 64, 3}, ++seed);
      const Image expected = reference::filter(input, recipe(rows[0]).filter_options()).image;
      for (Arithmetic& row : rows) row.score.add(filtered(input, recipe(row)), expected);
    }
  }
  Table table("adaptive", {"", "PSNR, dB", "largest error", "mean of each run's largest"});
  table.add({"the paper", "291.3", "6.0e-13", ""});
  for (const auto& [name, precision, poles, score] : rows) {
    table.add({name, score.mean_psnr(), score.worst_maximum(), score.mean_maximum()});
  }
}

}  // namespace scalesieve::experiments
