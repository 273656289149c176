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

void print_relative_times(const std::string& title, const std::vector<std::string>& cases,
                          const std::function<std::vector<double>(std::size_t)>& measure) {
  std::vector<std::string> columns{"model", cases.at(0) + ", ms"};
  columns.insert(columns.end(), cases.begin() + 1, cases.end());
  print_header(title, columns);
  const std::vector<NamedModel> models = all_models();
  for (std::size_t model = 0; model < models.size(); ++model) {
    const std::vector<double> ms = measure(model);
    std::vector<std::string> cells{models[model].name, figure(ms[0])};
    for (std::size_t i = 1; i < ms.size(); ++i) cells.push_back(figure(ms[i] / ms[0]));
    print_row(cells);
  }
}

std::string figure(double value) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(value >= 100 ? 0 : value >= 10 ? 1 : 2) << value;
  return text.str();
}

}  // namespace scalesieve::benchmark
