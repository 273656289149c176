// Files that are cut short, corrupted, or claim too much.
#include <random>

#include "tests/apps/fuzz/properties.h"
#include "tests/apps/support/makers.h"
#include "tests/support/catch.h"

namespace scalesieve::testing {
namespace {

std::string mutated(std::string bytes, std::mt19937& random) {
  for (int changes = 1 + static_cast<int>(random() % 3); changes > 0 && !bytes.empty(); --changes) {
    const std::size_t at = random() % bytes.size();
    const std::size_t kind = random() % 8;
    if (kind == 0) bytes.erase(at, random() % 8);
    if (kind == 1) bytes.insert(at, bytes.substr(random() % bytes.size(), 4));
    if (kind == 2) bytes.replace(at, 4, 4, '\xff');
    if (kind == 3) bytes[at] = static_cast<char>('0' + random() % 10);
    if (kind == 4) bytes[at] = static_cast<char>(random() % 9);
    if (kind > 4) bytes[at] = static_cast<char>(bytes[at] ^ 1 << random() % 8);
  }
  return bytes;
}

}  // namespace

TEST_CASE("corrupted input is refused or read, and never breaks a parser's properties") {
  for (const Property& property : properties()) {
    std::mt19937 random(7);
    for (const std::string& seed : property.seeds()) {
      CAPTURE(property.name);
      CHECK(property.check(seed));
      for (int round = 0; round < 250; ++round) {
        CAPTURE(round);
        CHECK_NOTHROW(property.check(mutated(seed, random)));
      }
    }
  }
}

TEST_CASE("a file that is cut anywhere is refused, or has lost no pixel") {
  for (const io::FileTraits& file : io::file_formats()) {
    const Shape shape = {9, 7, 1, file.format == FileFormat::tiff ? 3 : 1};
    const std::string bytes = io::encode(scene(shape, file.samples.front()), file.format);
    const Image whole = io::decode(bytes);
    for (std::size_t size = 0; size < bytes.size(); ++size) {
      CAPTURE(file.name, size, bytes.size());
      try {
        const bool complete = same(io::decode(bytes.substr(0, size)), whole);
        CHECK(complete);
      } catch (const io::FileError& error) {
        if (size == bytes.size() * 3 / 4) CHECK_THAT(error.what(), contains("truncated"));
      }
    }
  }
}

TEST_CASE("a header that claims too much is refused with the figure") {
  PngFile png;
  png.claimed_side = 100000;
  // Where each format keeps its width and height.
  std::string jpeg = JpegFile{}.bytes(scene({8, 8}));
  jpeg.replace(jpeg.find("\xff\xc0") + 5, 4, "\xfd\xe8\xfd\xe8");
  std::string side;
  append_number(side, 100000, 4, false);
  std::string exr = ExrFile{}.bytes(scramble(1));
  exr.replace(exr.find("dataWindow") + 29, 8, side + side);
  std::string tiff = io::encode(scene({8, 8}), FileFormat::tiff);
  for (const int entry : {0, 1})
    tiff.replace(tiff[4] + 2 + 12 * entry + 2, 10, std::string("\4\0\1\0\0\0", 6) + side);

  for (const std::string& bytes :
       {png.bytes(scramble(1)), jpeg, exr, tiff, std::string("P5 100000 100000 255 x")}) {
    CAPTURE(bytes.substr(1, 2));
    CHECK_THROWS_WITH(io::decode(bytes),
                      contains("above the limit of 1073741824") && contains("--max-pixels"));
  }
}

}  // namespace scalesieve::testing
