// Prints the tables of docs/performance.md.
#include <algorithm>
#include <charconv>
#include <fstream>
#include <iostream>

#include "apps/benchmark/report.h"
#include "image_io/image_io.h"

namespace scalesieve::benchmark {
namespace {

struct Section {
  const char* name;
  void (*run)(const RunSettings&);
};

constexpr Section sections[] = {{"opencv", against_opencv}, {"scalar", against_scalar},
                                {"types", by_sample_type},  {"content", by_content},
                                {"sizes", by_size},         {"volumes", on_volumes},
                                {"memory", in_memory},      {"targets", by_target}};

int usage() {
  std::cerr << "usage: scalesieve_benchmark [SECTION...] [--photograph FILE] [--rounds N] "
               "[--chart FILE.svg]\nsections, all by default:";
  for (const Section& section : sections) std::cerr << ' ' << section.name;
  std::cerr << '\n';
  return 2;
}

std::string cpu_name() {
  std::ifstream info("/proc/cpuinfo");
  for (std::string line; std::getline(info, line);) {
    if (line.rfind("model name", 0) == 0) return line.substr(line.find(':') + 2);
  }
  return "an unknown CPU";
}

int run(const std::vector<std::string>& words) {
  RunSettings settings{SCALESIEVE_SAMPLE_PHOTOGRAPH, {}, 3, ""};
  std::vector<Section> chosen;
  for (auto word = words.begin(); word != words.end(); ++word) {
    const auto* section = std::find_if(std::begin(sections), std::end(sections),
                                       [&](const Section& known) { return *word == known.name; });
    const bool has_value = word + 1 != words.end();
    if (section != std::end(sections)) {
      chosen.push_back(*section);
    } else if (*word == "--this-target") {
      chosen.push_back({"", filter_on_request});
    } else if (*word == "--photograph" && has_value) {
      settings.photograph_path = *++word;
    } else if (*word == "--chart" && has_value) {
      settings.chart_path = *++word;
    } else if (*word == "--rounds" && has_value) {
      ++word;
      const char* end = word->data() + word->size();
      if (std::from_chars(word->data(), end, settings.rounds).ptr != end || settings.rounds < 1)
        return usage();
    } else {
      return usage();
    }
  }
  if (chosen.empty()) chosen.assign(std::begin(sections), std::end(sections));

  const io::Image file = io::read_image(settings.photograph_path);
  std::vector<float> samples(file.shape().samples());
  const View photograph = interleaved(samples.data(), file.shape());
  const double brightest = statistics(file.view()).maximum;
  convert(file.view(), photograph, brightest > 0 ? 1 / brightest : 1);
  settings.photograph = photograph.slices(0, 1);

  const BuildInfo build = build_info();
  if (chosen[0].run != filter_on_request) {
    std::cout << cpu_name() << ", target " << build.target << ", " << build.compiler << ", Halide "
              << build.halide_version << "; medians of " << settings.rounds << " rounds\n";
  }
  for (const Section& section : chosen) section.run(settings);
  return 0;
}

}  // namespace
}  // namespace scalesieve::benchmark

int main(int count, char** arguments) try {
  return scalesieve::benchmark::run({arguments + 1, arguments + count});
} catch (const std::exception& error) {
  std::cerr << "scalesieve_benchmark: " << error.what() << '\n';
  return 1;
}
