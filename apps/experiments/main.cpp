// Measures what docs/papers.md reports. papers.py runs it.
#include <scalesieve/build_info.h>

#include <iostream>
#include <map>

#include "apps/experiments/experiments.h"
#include "image_io/image_io.h"

int main(int argc, char** argv) try {
  using namespace scalesieve::experiments;
  const std::map<std::string, void (*)(const Image&)> experiments = {
      {"lines", lines},          {"grids", grids},
      {"adaptive", adaptive},    {"convergence", convergence},
      {"accuracy", accuracy},    {"phantom-edges", phantom_edges},
      {"transforms", transforms}};
  if (argc != 3 || experiments.count(argv[1]) == 0) {
    std::cerr << "usage: scalesieve_experiments EXPERIMENT PHOTO\nexperiments:";
    for (const auto& experiment : experiments) std::cerr << ' ' << experiment.first;
    std::cerr << '\n';
    return 2;
  }
  const scalesieve::BuildInfo build = scalesieve::build_info();
  Table("build", {"target", "compiler", "Halide"})
      .add({build.target, build.compiler, build.halide_version});
  const Image photo(scalesieve::io::read_image(argv[2]).view());
  experiments.at(argv[1])(photo * (1 / photo.maximum()));
  return 0;
} catch (const std::exception& error) {
  std::cerr << "scalesieve_experiments: " << error.what() << '\n';
  return 1;
}
