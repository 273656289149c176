#include <algorithm>
#include <iostream>

#include "apps/benchmark/report.h"
#include "apps/benchmark/targets.h"

namespace scalesieve::benchmark {

void print_times(const Settings& settings) {
  Workload workload(settings.photograph, standard_shape);
  for (const NamedModel& model : all_models()) {
    std::cout << time_in_turns({workload.filtering(model.options, 1)}, settings.rounds)[0] << ' ';
  }
}

void by_target(const Settings& settings) {
  const std::vector<std::string> targets = build_info().runnable_targets;
  std::vector<std::string> columns{"model"};
  std::vector<std::vector<double>> ms;
  for (const std::string& target : targets) {
    columns.push_back(target + ", ms");
    ms.push_back(rerun_on_target(
        target, {"times", "--rounds", std::to_string(std::min(settings.rounds, 3))}));
  }
  print_header("Each CPU target, on one thread", columns);
  const std::vector<NamedModel> models = all_models();
  for (std::size_t model = 0; model < models.size(); ++model) {
    std::vector<std::string> cells{models[model].name};
    for (const std::vector<double>& of_target : ms) cells.push_back(figure(of_target.at(model)));
    print_row(cells);
  }
}

}  // namespace scalesieve::benchmark
