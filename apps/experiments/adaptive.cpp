// Table 2 of "Adaptive and Dynamic Regularization for Rolling Guidance Image Filtering".
#include "apps/experiments/experiments.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {

void adaptive(const Image& /*photo*/) {
  struct Variant {
    const char* name;
    Precision precision;
    Poles poles;
    Score score = {};
  };
  std::vector<Variant> variants = {{"float64, `paper` poles", Precision::float64, Poles::paper},
                                   {"float64, `sample` poles", Precision::float64, Poles::sample},
                                   {"float32, `sample` poles", Precision::float32, Poles::sample}};
  unsigned seed = 0;
  for (const double sigma : {4, 8, 16, 32}) {
    for (const double epsilon : {0.5, 0.05, 0.01, 0.005, 0.001, 0.0001}) {
      Model model = model_named("adaptive-guidance").with_sigma(sigma * l2_to_l1_sigma);
      model = model.with_iterations(20);
      *model.epsilon() = epsilon;
      const Image input = reference::noise({64, 64, 3}, ++seed);
      const Image expected = model.expected(input).image;
      for (Variant& variant : variants) {
        variant.score.add(model.with(variant.precision).with(variant.poles).run(input), expected);
      }
    }
  }
  Table table("adaptive", {"", "PSNR, dB", "largest error", "mean of each run's largest"});
  table.add({"the paper", "291.3", "6.0e-13", ""});
  for (const auto& [name, precision, poles, score] : variants) {
    table.add({name, score.mean_psnr(), score.worst_maximum(), score.mean_maximum()});
  }
}

}  // namespace scalesieve::experiments
