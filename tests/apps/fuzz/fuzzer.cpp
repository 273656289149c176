// scalesieve_fuzz --target=NAME CORPUS_FOLDER [libFuzzer's options]
// libFuzzer passes over options with two dashes.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>

#include "tests/apps/fuzz/properties.h"

namespace {

const scalesieve::testing::Property* target = nullptr;

void plant_seeds(const std::filesystem::path& corpus) {
  std::filesystem::create_directories(corpus);
  int count = 0;
  for (const std::string& seed : target->seeds()) {
    std::ofstream(corpus / ("seed-" + std::to_string(++count)), std::ios::binary) << seed;
  }
}

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* argc, char*** argv) {
  std::string names;
  for (const auto& property : scalesieve::testing::properties()) {
    if (*argc > 2 && (*argv)[1] == "--target=" + property.name) target = &property;
    names += " " + property.name;
  }
  if (target == nullptr) {
    std::fprintf(stderr, "usage: scalesieve_fuzz --target=NAME CORPUS_OR_FILE; targets:%s\n",
                 names.c_str());
    std::exit(2);
  }
  if (!std::filesystem::is_regular_file((*argv)[2])) plant_seeds((*argv)[2]);
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  target->check({reinterpret_cast<const char*>(data), size});
  return 0;
}
