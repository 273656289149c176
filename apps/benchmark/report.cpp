#include "apps/benchmark/report.h"

#include <iomanip>
#include <iostream>
#include <sstream>

namespace scalesieve::benchmark {

void print_header(const std::string& title, const std::vector<std::string>& columns) {
  std::cout << "\n### " << title << "\n\n";
  print_row(columns);
  print_row(std::vector<std::string>(columns.size(), "---"));
}

void print_row(const std::vector<std::string>& cells) {
  for (const std::string& cell : cells) std::cout << "| " << cell << ' ';
  std::cout << "|\n" << std::flush;
}

std::string figure(double value) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(value >= 100 ? 0 : value >= 10 ? 1 : 2) << value;
  return text.str();
}

}  // namespace scalesieve::benchmark
