// How each model's time changes with its input, as a multiple of its time on the standard image.
#include <algorithm>
#include <random>

#include "apps/benchmark/report.h"

namespace scalesieve::benchmark {
namespace {

struct Variant {
  std::string name;
  Workload& workload;
  double sigma = standard_sigma;
};

// A column for each variant after the first: its time a sample over that of the first.
void compare(const RunSettings& settings, const std::string& title,
             const std::vector<Variant>& variants) {
  std::vector<std::string> names;
  names.reserve(variants.size());
  for (const Variant& variant : variants) names.push_back(variant.name);
  const auto samples = [&](std::size_t i) {
    return static_cast<double>(variants[i].workload.input().shape().samples());
  };
  print_relative_times(title, names, [&](std::size_t model) {
    std::vector<Task> tasks;
    for (const Variant& variant : variants) {
      variant.workload.workspace().release();
      tasks.push_back(variant.workload.filtering(all_models(variant.sigma)[model].options, 1));
    }
    std::vector<double> ms = time_in_turns(tasks, settings.rounds);
    for (std::size_t i = 1; i < ms.size(); ++i) ms[i] *= samples(0) / samples(i);
    return ms;
  });
}

constexpr Shape standard_grey{standard_shape.width, standard_shape.height};

}  // namespace

void by_sample_type(const RunSettings& settings) {
  const ConstView& photograph = settings.photograph;
  Workload standard(photograph, standard_shape);
  Workload doubles(photograph, standard_shape, SampleType::float64);
  Workload bytes(photograph, standard_shape, SampleType::uint8);
  Workload planes(photograph, standard_shape, SampleType::float32, true);
  Workload one_channel(photograph, standard_grey);
  compare(settings, "Time a sample by type and layout",
          {{"RGB float32", standard},
           {"float64", doubles},
           {"uint8", bytes},
           {"planar", planes},
           {"grey", one_channel}});
}

void by_content(const RunSettings& settings) {
  Workload noise(settings.photograph, standard_shape);
  Workload spot(settings.photograph, standard_shape);
  auto* noisy = static_cast<float*>(noise.input().data());
  std::minstd_rand random;
  std::generate_n(noisy, standard_shape.samples(),
                  [&] { return std::generate_canonical<float, 24>(random); });
  std::fill_n(static_cast<float*>(spot.input().data()), standard_shape.samples(), 0.0F);
  std::fill_n(static_cast<float*>(spot.input().address(1000, 700)), standard_shape.channels, 1.0F);
  compare(settings, "Time by σ and content",
          {{"noise, σ 16", noise},
           {"σ 1", noise, 1},
           {"σ 1000", noise, 1000},
           {"one bright pixel", spot}});
}

void by_size(const RunSettings& settings) {
  Workload standard(settings.photograph, standard_shape);
  Workload power_of_two(settings.photograph, {2048, 1464, 3});
  Workload large(settings.photograph, {6708, 4472, 3});
  compare(settings, "Time a pixel by size",
          {{"3 MP", standard}, {"2048 wide", power_of_two}, {"30 MP", large}});
}

void on_volumes(const RunSettings& settings) {
  Workload image(settings.photograph, standard_grey);
  Workload volume(settings.photograph, {256, 256, 1, 256});
  compare(settings, "Time a voxel over time a pixel, grey", {{"3 MP", image}, {"256³", volume}});
}

}  // namespace scalesieve::benchmark
