// An experiment's output: tab-separated text, which papers.py turns into tables and plots.
#pragma once

#include <fstream>
#include <string>
#include <vector>

#include "tests/reference/image.h"

namespace scalesieve::experiments {

using Row = std::vector<std::string>;

/// NAME.tsv in the working directory.
class Table {
 public:
  Table(const std::string& name, const Row& header);
  void add(const Row& row);

 private:
  std::ofstream file_;
};

std::string fixed(double value, int decimals = 1);
std::string scientific(double value, int decimals = 1);

/// Gathers the papers' two measures of error over several runs.
class Score {
 public:
  /// Each channel counts as a run.
  void add(const reference::Image& actual, const reference::Image& expected);

  [[nodiscard]] std::string mean_psnr() const { return fixed(psnr_ / runs_); }
  [[nodiscard]] std::string mean_maximum() const { return scientific(maximum_ / runs_); }
  [[nodiscard]] std::string worst_maximum() const { return scientific(worst_); }

 private:
  double psnr_ = 0;
  double maximum_ = 0;
  double worst_ = 0;
  int runs_ = 0;
};

}  // namespace scalesieve::experiments
