#include "cli/memory.h"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

double lower_to_file(double limit, const std::filesystem::path& path) {
  std::string word;
  std::ifstream(path) >> word;
  return std::min(limit, io::to_number(word).value_or(limit));
}

double lower_to_control_groups(double limit) {
  const std::filesystem::path root = "/sys/fs/cgroup";
  std::ifstream groups("/proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    if (!io::starts_with(line, "0::/")) continue;
    std::filesystem::path group = root;
    for (const std::string& name : io::split(line.substr(4), '/')) {
      limit = lower_to_file(limit, (group /= name) / "memory.max");
    }
  }
  return lower_to_file(lower_to_file(limit, root / "memory.max"),
                       root / "memory/memory.limit_in_bytes");
}

}  // namespace

double usable_memory() {
  double limit =
      static_cast<double>(::sysconf(_SC_PHYS_PAGES)) * static_cast<double>(::sysconf(_SC_PAGESIZE));
  if (rlimit own{}; ::getrlimit(RLIMIT_AS, &own) == 0)
    limit = std::min(limit, static_cast<double>(own.rlim_cur));
  return lower_to_control_groups(limit);
}

double scratch_bytes(const Model& model, const Shape& shape, bool float64) {
  // Fitted to measured peaks. The geodesic and the iterated models hold whole images of weights
  // and iterates; the others work in bands, and copy only for alpha, log and enhance.
  const bool holds_images = model.takes("passes") || model.takes("iterations");
  const std::ptrdiff_t planes =
      holds_images ? 3 * shape.channels + (shape.depth > 1 ? 6 : 4) : 2 * shape.channels;
  return static_cast<double>(planes) * static_cast<double>(shape.pixels()) * (float64 ? 8 : 4);
}

}  // namespace scalesieve::cli
