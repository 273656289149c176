// The images and the calls that are timed, and how they are timed.
#pragma once

#include <scalesieve/scalesieve.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace scalesieve::benchmark {

inline constexpr Shape standard_shape{2121, 1414, 3};
inline constexpr double standard_sigma = 16;

using Task = std::function<void()>;

// Each task's median milliseconds. After one untimed call of each they take turns, and every round
// is scaled to the speed of the median round, so that a slow spell of the machine favours none.
std::vector<double> time_in_turns(const std::vector<Task>& tasks, int rounds);

// An input, an output of the same kind, and the memory to filter one into the other.
class Workload {
 public:
  // Mirrored copies of `photograph`, whose samples lie in 0..1; slices are shifted copies.
  Workload(const ConstView& photograph, const Shape& shape, SampleType type = SampleType::float32,
           bool is_planar = false);

  [[nodiscard]] const View& input() const { return input_; }
  [[nodiscard]] const View& output() const { return output_; }
  Workspace& workspace() { return workspace_; }

  Task filtering(const FilterOptions& options, int threads);
  // The same without the workspace.
  Task plain_call(const FilterOptions& options, int threads);
  Task copying();

 private:
  std::vector<std::byte> input_memory_;
  std::vector<std::byte> output_memory_;
  View input_;
  View output_;
  Workspace workspace_;
};

struct NamedModel {
  std::string name;
  FilterOptions options;
};

// Smoothing models, with their defaults but for any `sigma`.
NamedModel model_named(std::string name, std::optional<double> sigma = standard_sigma);
NamedModel averaged_guided(std::optional<double> sigma = standard_sigma);
std::vector<NamedModel> all_models(std::optional<double> sigma = standard_sigma);

}  // namespace scalesieve::benchmark
