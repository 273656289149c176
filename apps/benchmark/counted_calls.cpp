// For instructions.sh, which counts the second of two calls. It prints the pixels and each model's
// name, and calls that at its default sigma, and then at one so large that no weights underflow.
#include <iostream>
#include <random>

#include "apps/benchmark/workload.h"

// Callgrind finds this by its name.
extern "C" void counted_call(const scalesieve::benchmark::Task& task) { task(); }

int main() try {
  using namespace scalesieve;
  using namespace scalesieve::benchmark;
  constexpr Shape shape{1024, 512, 3};
  std::vector<float> noise(256 * 256);
  std::minstd_rand random;
  for (float& sample : noise) sample = std::generate_canonical<float, 24>(random);
  Workload workload(interleaved(noise.data(), {256, 256}), shape);
  // Through this pointer the call cannot be inlined.
  void (*volatile counted)(const Task&) = counted_call;
  const std::vector<NamedModel> usual = all_models(std::nullopt);
  const std::vector<NamedModel> widest = all_models(1000);
  for (std::size_t i = 0; i < usual.size(); ++i) {
    for (const NamedModel& model : {usual[i], widest[i]}) {
      const Task task = workload.filtering(model.options, 1);
      task();
      counted(task);
    }
    std::cout << shape.pixels() << ' ' << usual[i].name << '\n';
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << "scalesieve_counted_calls: " << error.what() << '\n';
  return 1;
}
