#include "apps/experiments/table.h"

#include <iomanip>
#include <sstream>

#include "tests/reference/errors.h"

namespace scalesieve::experiments {
namespace {

std::string formatted(double value, std::ios_base& (*notation)(std::ios_base&), int decimals) {
  std::ostringstream text;
  text << notation << std::setprecision(decimals) << value;
  return text.str();
}

}  // namespace

Table::Table(const std::string& name, const Row& header) {
  file_.exceptions(std::ios::failbit | std::ios::badbit);
  file_.open(name + ".tsv");
  add(header);
}

void Table::add(const Row& row) {
  for (std::size_t i = 0; i < row.size(); ++i) file_ << (i == 0 ? "" : "\t") << row[i];
  file_ << std::endl;
}

std::string fixed(double value, int decimals) { return formatted(value, std::fixed, decimals); }

std::string scientific(double value, int decimals) {
  return formatted(value, std::scientific, decimals);
}

void Score::add(const reference::Image& actual, const reference::Image& expected) {
  for (reference::Index c = 0; c < actual.shape.channels; ++c) {
    const reference::Image error =
        map(actual.channels(c) - expected.channels(c), [](double v) { return std::abs(v); });
    psnr_ += reference::psnr(actual.channels(c), expected.channels(c));
    maximum_ += error.maximum();
    worst_ = std::max(worst_, error.maximum());
    ++runs_;
  }
}

}  // namespace scalesieve::experiments
