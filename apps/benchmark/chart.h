#pragma once

#include <string>
#include <vector>

namespace scalesieve::benchmark {

struct Bar {
  std::string label;
  double ours;  // milliseconds
  double theirs;
};

// Writes an SVG file with one pair of bars a row, on a logarithmic axis.
void write_chart(const std::string& path, const std::vector<Bar>& bars);

}  // namespace scalesieve::benchmark
