// The change from step to step: Fig. 5 of the 2021 paper and Fig. 7 of the 2022 paper.
#include "apps/experiments/experiments.h"

namespace scalesieve::experiments {
namespace {

constexpr double iterations = 20;

std::string rises(const std::vector<StepChange>& steps, double StepChange::*measure) {
  int count = 0;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    count += steps[i].*measure > steps[i - 1].*measure ? 1 : 0;
  }
  return std::to_string(count);
}

void trace(const std::string& figure, const std::vector<std::string>& models, double sigma_factor,
           const Image& photo) {
  Table curves(figure + "-curves", {"sigma", "model", "step", "mean", "maximum"});
  Table summary(figure, {"model", "σ", "mean change, step 20", "steps on which it rose",
                         "largest change, step 20", "steps on which it rose"});
  for (const std::string& name : models) {
    for (const int sigma : {4, 8, 16}) {
      std::vector<StepChange> steps;
      Execution execution;
      execution.on_step = [&](const StepChange& change) {
        steps.push_back(change);
        curves.add({std::to_string(sigma), name, std::to_string(change.step),
                    scientific(change.mean, 3), scientific(change.maximum, 3)});
      };
      filtered(photo,
               recipe_of(name, {{"sigma", sigma * sigma_factor}, {"iterations", iterations}}),
               execution);
      summary.add({name, std::to_string(sigma), scientific(steps.back().mean),
                   rises(steps, &StepChange::mean), scientific(steps.back().maximum),
                   rises(steps, &StepChange::maximum)});
    }
  }
}

}  // namespace

void convergence(const Image& photo) {
  trace("convergence-2021", {"rolling-guidance", "smooth-restore", "alternating-guidance"}, 1,
        photo);
  trace("convergence-2022", {"adaptive-guidance", "adaptive-guidance/constant", "rolling-guidance"},
        l2_to_l1_sigma, photo);
}

}  // namespace scalesieve::experiments
