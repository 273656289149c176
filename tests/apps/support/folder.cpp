#include "tests/apps/support/folder.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "image_io/text.h"

namespace scalesieve::testing {

namespace fs = std::filesystem;

Folder::Folder() : root_(fs::temp_directory_path() / "scalesieve-test-XXXXXX") {
  if (::mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot make " + root_);
}

Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(root_, ignored);
}

void Folder::put(const std::string& name, const std::string& bytes) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  std::ofstream(path(name), std::ios::binary) << bytes;
}

void Folder::put(const std::string& name, const io::Image& image) const {
  put(name, io::encode(image, io::format_of_path(name).value()));
}

std::string Folder::bytes(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(path(name), std::ios::binary).rdbuf();
  return content.str();
}

std::string Folder::listing() const {
  std::vector<std::string> names;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(root_)) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(root_));
  }
  std::sort(names.begin(), names.end());
  return io::join(names, " ");
}

}  // namespace scalesieve::testing
