#include <list>

#include "apps/benchmark/report.h"
#include "apps/benchmark/targets.h"

namespace scalesieve::benchmark {

void filter_on_request(const Settings& settings) {
  Workload workload(settings.photograph, standard_shape);
  const std::vector<NamedModel> models = all_models();
  answer_requests([&](std::size_t model) {
    workload.filtering(models.at(model).options, 1)();
    return Answer{};
  });
}

void by_target(const Settings& settings) {
  const std::vector<std::string> arguments{"--this-target", "--photograph",
                                           settings.photograph_path};
  std::vector<std::string> columns{"model"};
  std::list<TargetProcess> processes;
  for (const std::string& target : build_info().runnable_targets) {
    columns.push_back(processes.empty() ? target + ", ms" : target);
    processes.emplace_back(target, arguments);
  }
  print_header("Each CPU target, on one thread", columns);
  const std::vector<NamedModel> models = all_models();
  for (std::size_t model = 0; model < models.size(); ++model) {
    std::vector<Task> tasks;
    tasks.reserve(processes.size());
    for (TargetProcess& process : processes) tasks.emplace_back([&] { process.ask(model); });
    const std::vector<double> ms = time_in_turns(tasks, settings.rounds);
    std::vector<std::string> cells{models[model].name, figure(ms.at(0))};
    for (std::size_t i = 1; i < ms.size(); ++i) cells.push_back(figure(ms[i] / ms[0]));
    print_row(cells);
  }
}

}  // namespace scalesieve::benchmark
