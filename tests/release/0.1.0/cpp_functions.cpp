// The functions that are no models: layers, conversion, statistics and Gauss transforms.
#include <algorithm>
#include <array>
#include <cstdint>

#include "cpp_support.h"

using namespace scalesieve;

namespace {

void run_layers(const std::string& name, const LayersOptions& options) {
  const ConstView input = view_of(scene_of(name.c_str()));
  const std::ptrdiff_t size = input.shape().samples();
  std::vector<double> samples(size * (options.sigmas.size() + 1));
  std::vector<View> outputs;
  for (std::size_t i = 0; i <= options.sigmas.size(); ++i) {
    outputs.push_back(interleaved(&samples[i * size], input.shape()));
  }
  layers(input, outputs, options);
  print_image(name.c_str(), bound_of(name.c_str()), samples.data(), samples.size());
  print_cancelling("layers", [&](const Execution& how) { layers(input, outputs, options, how); });
}

void run_recombine() {
  const std::vector<ConstView> parts = {view_of("image"), view_of("guide")};
  Output<> sum(parts[0]);
  recombine(parts, sum.view);
  print_case("recombine image guide", sum.samples.data());
  RecombineOptions options;
  options.gains = {0.5, 2};
  recombine(parts, sum.view, options);
  print_case("recombine image guide gains=0.5,2", sum.samples.data());
  print_cancelling("recombine", [&](const Execution& how) { recombine(parts, sum.view, {}, how); });

  Output<> with_alpha(view_of("rgba"));
  recombine({view_of("rgba"), view_of("rgba")}, with_alpha.view, {{0.5, 2}, Alpha::straight});
  print_case("recombine rgba rgba gains=0.5,2 alpha=straight", with_alpha.samples.data());
}

void run_convert() {
  const ConstView image = view_of("image");
  Output<> same(image);
  convert(image, same.view);
  print_case("convert image", same.samples.data());
  const Output<std::uint8_t> bytes(image);
  convert(image, bytes.view, 400);
  bytes.print("convert image gain=400 to uint8", 0);
  print_cancelling("convert", [&](const Execution& how) { convert(image, same.view, 1, how); });
}

void run_statistics() {
  const Statistics found = statistics(view_of("image"));
  const std::array<double, 5> values = {found.minimum, found.maximum, found.mean, found.deviation,
                                        found.range()};
  print_values("statistics image", 1e-6, values.data(), values.size());
  const std::array<double, 3> contrasts = {found.contrast(), found.contrast(0.5),
                                           found.contrast(100)};
  print_values("contrast image", 1e-3, contrasts.data(), 1);
  print_values("contrast image at ranges 0.5 and 100", 1e-3, &contrasts[1], 2);
  print_cancelling("statistics", [](const Execution& how) { statistics(view_of("image"), how); });
}

void run_gauss_transform() {
  const ConstView masses = view_of("masses");
  const Output<> sums(masses);
  // A sum that is not normalised has 200 terms.
  const auto run = [&](const char* name, const GaussTransformOptions& options) {
    gauss_transform(view_of(scene_of(name)), masses, sums.view, options);
    sums.print(name, options.normalize ? 1e-13 : 200e-13);
  };
  run("gauss_transform line", {});
  run("gauss_transform plane", {});
  run("gauss_transform line sigma=0.1 poles=paper", {0.1, false, Poles::paper});
  GaussTransformOptions options;
  options.sigma = 0.1;
  options.normalize = true;
  run("gauss_transform plane sigma=0.1 normalize=true", options);
  options.poles = Poles::paper;
  print_fact("gauss_transform refuses poles=paper on a plane", throws<InvalidArgument>([&] {
               gauss_transform(view_of("plane"), masses, sums.view, options);
             }));
  print_cancelling("gauss_transform", [&](const Execution& how) {
    gauss_transform(view_of("line"), masses, sums.view, {}, how);
  });
}

void run_grid_gauss_transform() {
  const ConstView image = view_of("image");
  const Output<> sums(image);
  grid_gauss_transform(image, sums.view);
  sums.print("grid_gauss_transform image", 200e-13);
  GridGaussTransformOptions options;
  options.sigma = 2.5;
  options.normalize = true;
  options.spacing = {0.5, 0.75};
  grid_gauss_transform(image, sums.view, options);
  sums.print("grid_gauss_transform image sigma=2.5 normalize=true spacing=0.5,0.75", 1e-13);
  print_cancelling("grid_gauss_transform",
                   [&](const Execution& how) { grid_gauss_transform(image, sums.view, {}, how); });
}

void run_build_info() {
  const BuildInfo build = build_info();
  const auto lists_target = [&](const std::vector<std::string>& targets) {
    return std::count(targets.begin(), targets.end(), build.target) == 1;
  };
  print_fact("build_info names versions", !build.version.empty() && !build.compiler.empty() &&
                                              !build.halide_version.empty() &&
                                              !build.highway_version.empty());
  print_fact("build_info lists its target",
             lists_target(build.compiled_targets) && lists_target(build.runnable_targets));
  print_fact("build_info counts threads", build.default_threads >= 1);
}

}  // namespace

void run_other_functions() {
  run_layers("layers image", {});
  EdgeAwareOptions edges;
  edges.phi = 0.02;
  LayersOptions options;
  options.filter = edges;
  options.sigmas = {1.5, 3};
  run_layers("layers image filter=edge_aware phi=0.02 sigmas=1.5,3", options);
  run_recombine();
  run_convert();
  run_statistics();
  run_gauss_transform();
  run_grid_gauss_transform();
  run_build_info();
}
