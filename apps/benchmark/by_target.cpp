#include <list>

#include "apps/benchmark/report.h"
#include "apps/benchmark/targets.h"

namespace scalesieve::benchmark {

void filter_on_request(const RunSettings& settings) {
  Workload workload(settings.photograph, standard_shape);
  const std::vector<NamedModel> models = all_models();
  answer_requests([&](std::size_t model) {
    workload.filtering(models.at(model).options, 1)();
    return Answer{};
  });
}

void by_target(const RunSettings& settings) {
  const std::vector<std::string> arguments{"--this-target", "--photograph",
                                           settings.photograph_path};
  const std::vector<std::string> targets = build_info().runnable_targets;
  std::list<TargetProcess> processes;
  for (const std::string& target : targets) processes.emplace_back(target, arguments);
  print_relative_times("Each CPU target, on one thread", targets, [&](std::size_t model) {
    std::vector<Task> tasks;
    tasks.reserve(processes.size());
    for (TargetProcess& process : processes) tasks.emplace_back([&] { process.ask(model); });
    return time_in_turns(tasks, settings.rounds);
  });
}

}  // namespace scalesieve::benchmark
