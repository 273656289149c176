// Times candidate tile sizes and CPU targets, and prints the CMake settings of the best.
#include <algorithm>
#include <iostream>
#include <list>
#include <random>

#include "apps/benchmark/targets.h"
#include "apps/benchmark/workload.h"
#include "runtime/tiling.h"

namespace scalesieve::benchmark {
namespace {

using runtime::TileSizes;

constexpr int rounds = 13;
// A smaller gain is as likely to be noise.
constexpr double worth_a_change = 0.97;

struct Parameter {
  const char* setting;
  int TileSizes::*size;
  FilterOptions model;
  std::vector<int> candidates;
};

const std::vector<Parameter>& parameters() {
  // Each size is timed on a model that depends on it.
  static const FilterOptions joint = model_named("edge-aware").options;
  static const FilterOptions guided = model_named("guided").options;
  static const FilterOptions windows =
      Recipe("sir", {{"restorer", "snn_mean"}, {"iterations", 1.0}}).filter_options();
  static const std::vector<Parameter> all{
      {"SCALESIEVE_BAND_ROWS", &TileSizes::band_rows, joint, {32, 64, 128}},
      {"SCALESIEVE_BAND_VECTORS", &TileSizes::band_vectors, joint, {32, 48, 64, 96, 128}},
      {"SCALESIEVE_TILE_ROWS", &TileSizes::tile_rows, guided, {16, 32, 64}},
      {"SCALESIEVE_MOMENT_VECTORS", &TileSizes::moment_vectors, guided, {4, 8, 16, 32, 64}},
      {"SCALESIEVE_TILE_VECTORS", &TileSizes::tile_vectors, windows, {8, 16, 32, 64, 128}}};
  return all;
}

// Reports each candidate's time, and returns the winner's index. The first wins a near tie.
template <class Candidate>
std::size_t fastest(const std::string& title, const std::vector<Candidate>& candidates,
                    const std::vector<Task>& tasks) {
  const std::vector<double> ms = time_in_turns(tasks, rounds);
  std::cerr << title;
  for (std::size_t i = 0; i < ms.size(); ++i)
    std::cerr << "  " << candidates[i] << ": " << ms[i] << " ms";
  std::cerr << '\n';
  const auto best = std::min_element(ms.begin(), ms.end());
  return *best < ms[0] * worth_a_change ? best - ms.begin() : 0;
}

void tune(const Parameter& parameter, Workload& workload) {
  int& size = runtime::tile_sizes().*parameter.size;
  std::vector<int> candidates = parameter.candidates;
  candidates.erase(std::remove(candidates.begin(), candidates.end(), size), candidates.end());
  candidates.insert(candidates.begin(), size);
  const Task filtering = workload.filtering(parameter.model, 0);
  std::vector<Task> tasks;
  tasks.reserve(candidates.size());
  for (const int candidate : candidates) {
    tasks.emplace_back([&, candidate] {
      size = candidate;
      filtering();
    });
  }
  size = candidates[fastest(std::string("  ") + parameter.setting, candidates, tasks)];
}

void run_models_on(Workload& workload) {
  for (const char* name : {"blur", "edge-aware", "guided"})
    workload.filtering(model_named(name).options, 0)();
}

// The winner of a noisy race tends to look too good, so the whole choice must win a fresh one.
void tune_all(Workload& workload) {
  const TileSizes built = runtime::tile_sizes();
  for (const Parameter& parameter : parameters()) tune(parameter, workload);
  const TileSizes choices[] = {built, runtime::tile_sizes()};
  std::vector<Task> tasks;
  for (const TileSizes& sizes : choices) {
    tasks.emplace_back([&] {
      runtime::tile_sizes() = sizes;
      for (const Parameter& parameter : parameters()) workload.filtering(parameter.model, 0)();
    });
  }
  runtime::tile_sizes() =
      choices[fastest("  all together", std::vector<std::string>{"as built", "as tuned"}, tasks)];
}

enum Request : std::size_t { tune_sizes, run_models };

// Answers `tune_sizes` with each parameter's best value, and keeps those for `run_models`.
void tune_this_target() {
  std::vector<float> noise(256 * 256);
  std::minstd_rand random;
  for (float& sample : noise) sample = std::generate_canonical<float, 24>(random);
  Workload workload(interleaved(noise.data(), {256, 256}), standard_shape);
  answer_requests([&](std::size_t request) {
    Answer sizes;
    (request == tune_sizes ? tune_all : run_models_on)(workload);
    for (const Parameter& parameter : parameters())
      sizes.push_back(runtime::tile_sizes().*parameter.size);
    return sizes;
  });
}

void tune_best_targets() {
  std::vector<std::string> targets = build_info().runnable_targets;
  if (targets.empty()) throw Error("this CPU runs none of the compiled targets");
  // The widest vectors lose only where they lower the clock, and then to the next widest.
  targets.resize(std::min<std::size_t>(targets.size(), 2));
  std::list<TargetProcess> processes;
  std::vector<Answer> sizes;
  std::vector<Task> tasks;
  for (const std::string& target : targets) {
    std::cerr << target << '\n';
    TargetProcess& process =
        processes.emplace_back(target, std::vector<std::string>{"--this-target"});
    sizes.push_back(process.ask(tune_sizes));
    tasks.emplace_back([&process] { process.ask(run_models); });
  }
  const std::size_t best = fastest("blur, edge-aware and guided together", targets, tasks);
  std::cout << "-DSCALESIEVE_TARGETS=" << targets[best];
  for (std::size_t i = 0; i < parameters().size(); ++i) {
    std::cout << " -D" << parameters()[i].setting << '=' << sizes[best].at(i);
  }
  std::cout << '\n';
}

}  // namespace
}  // namespace scalesieve::benchmark

int main(int count, char** arguments) try {
  std::cerr.precision(3);
  if (count == 1) {
    scalesieve::benchmark::tune_best_targets();
  } else if (count == 2 && std::string(arguments[1]) == "--this-target") {
    scalesieve::benchmark::tune_this_target();
  } else {
    std::cerr
        << "usage: scalesieve_tune\nPrints the CMake settings that run fastest on this CPU.\n";
    return 2;
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "scalesieve_tune: " << error.what() << '\n';
  return 1;
}
