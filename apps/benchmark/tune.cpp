// Times candidate tile sizes and CPU targets, and prints the CMake settings of the best.
#include <algorithm>
#include <iostream>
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

// A model for each kind of tile.
struct Probes {
  FilterOptions bands = all_models()[1].options;
  FilterOptions moments = all_models()[5].options;
  FilterOptions windows = [] {
    SmoothRestoreOptions step;
    step.restorer = Restorer::snn_mean;
    step.iterations = 1;
    return step;
  }();
};

struct Parameter {
  const char* setting;
  int TileSizes::*size;
  FilterOptions model;
  std::vector<int> candidates;
};

const std::vector<Parameter>& parameters() {
  static const Probes probes;
  static const std::vector<Parameter> all{
      {"SCALESIEVE_BAND_ROWS", &TileSizes::band_rows, probes.bands, {32, 64, 128}},
      {"SCALESIEVE_BAND_VECTORS", &TileSizes::band_vectors, probes.bands, {16, 32, 48, 64}},
      {"SCALESIEVE_TILE_ROWS", &TileSizes::tile_rows, probes.moments, {16, 32, 64}},
      {"SCALESIEVE_MOMENT_VECTORS", &TileSizes::moment_vectors, probes.moments, {4, 8, 16, 32, 64}},
      {"SCALESIEVE_TILE_VECTORS", &TileSizes::tile_vectors, probes.windows, {8, 16, 32, 64, 128}}};
  return all;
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
  const std::vector<double> ms = time_in_turns(tasks, rounds);
  const auto best = std::min_element(ms.begin(), ms.end());
  size = candidates[*best < ms[0] * worth_a_change ? best - ms.begin() : 0];
  std::cerr << "  " << parameter.setting;
  for (std::size_t i = 0; i < ms.size(); ++i)
    std::cerr << "  " << candidates[i] << ": " << ms[i] << " ms";
  std::cerr << '\n';
}

// Prints the tuned time, then each parameter's value.
void tune_this_target() {
  std::vector<float> noise(256 * 256);
  std::minstd_rand random;
  for (float& sample : noise) sample = std::generate_canonical<float, 24>(random);
  Workload workload(interleaved(noise.data(), {256, 256}), standard_shape);
  for (const Parameter& parameter : parameters()) tune(parameter, workload);
  double total = 0;
  const Probes probes;
  for (const FilterOptions& model : {all_models()[0].options, probes.bands, probes.moments}) {
    total += time_in_turns({workload.filtering(model, 0)}, rounds)[0];
  }
  std::cout << total;
  for (const Parameter& parameter : parameters())
    std::cout << ' ' << runtime::tile_sizes().*parameter.size;
}

void tune_best_targets() {
  std::vector<std::string> targets = build_info().runnable_targets;
  if (targets.empty()) throw Error("this CPU runs none of the compiled targets");
  // The widest vectors lose only where they lower the clock, and then to the next widest.
  targets.resize(std::min<std::size_t>(targets.size(), 2));
  std::string best_target;
  std::vector<double> best;
  for (const std::string& target : targets) {
    std::cerr << target << '\n';
    const std::vector<double> found = rerun_on_target(target, {"--this-target"});
    std::cerr << "  blur, edge-aware and guided together: " << found.at(0) << " ms\n";
    if (best.empty() || found[0] < best[0] * worth_a_change) {
      best = found;
      best_target = target;
    }
  }
  std::cout << "-DSCALESIEVE_TARGETS=" << best_target;
  for (std::size_t i = 0; i < parameters().size(); ++i) {
    std::cout << " -D" << parameters()[i].setting << '=' << best.at(i + 1);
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
