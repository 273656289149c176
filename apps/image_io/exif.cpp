#include "image_io/exif.h"

#include <algorithm>
#include <cstdint>

#include "image_io/text.h"

namespace scalesieve::io {
namespace {

enum Tag : std::uint16_t {
  orientation_tag = 0x112,
  x_resolution_tag = 0x11a,
  y_resolution_tag = 0x11b,
  resolution_unit_tag = 0x128,
  thumbnail_offset_tag = 0x201,
  thumbnail_length_tag = 0x202,
  exif_directory_tag = 0x8769,
  width_tag = 0xa002,
  height_tag = 0xa003,
};

/// An entry is a tag (2 bytes), a type (2), a count (4) and a value or its offset (4).
constexpr std::size_t entry_bytes = 12;
constexpr std::size_t value_offset = 8;

/// Offset 0 is the header, so it stands for "absent". Whatever lies outside the block reads as 0.
class Block {
 public:
  explicit Block(std::string_view bytes) : big_endian_(starts_with(bytes, "MM")) {
    if (big_endian_ || starts_with(bytes, "II")) bytes_ = bytes;
  }

  [[nodiscard]] bool big_endian() const { return big_endian_; }
  [[nodiscard]] bool holds(std::size_t offset, std::size_t size) const {
    return offset != 0 && offset <= bytes_.size() && size <= bytes_.size() - offset;
  }

  [[nodiscard]] std::size_t number(std::size_t offset, std::size_t size) const {
    std::size_t value = 0;
    for (std::size_t i = 0; i < size && holds(offset, size); ++i) {
      value = value << 8 |
              static_cast<unsigned char>(bytes_[offset + (big_endian_ ? i : size - 1 - i)]);
    }
    return value;
  }

  [[nodiscard]] std::size_t first_directory() const { return number(4, 4); }
  /// Where the offset of the next directory is stored.
  [[nodiscard]] std::size_t link(std::size_t directory) const {
    return directory == 0 ? 0 : directory + 2 + entry_bytes * number(directory, 2);
  }

  [[nodiscard]] std::size_t find(std::size_t directory, Tag tag) const {
    const std::size_t end = link(directory);
    for (std::size_t entry = directory + 2; entry < end && holds(entry, entry_bytes);
         entry += entry_bytes) {
      if (number(entry, 2) == tag) return entry;
    }
    return 0;
  }

  [[nodiscard]] std::size_t integer_bytes(std::size_t entry) const {
    constexpr std::size_t short_type = 3;
    return number(entry + 2, 2) == short_type ? 2 : 4;
  }

  [[nodiscard]] std::size_t integer(std::size_t directory, Tag tag) const {
    const std::size_t entry = find(directory, tag);
    return entry == 0 ? 0 : number(entry + value_offset, integer_bytes(entry));
  }

  [[nodiscard]] double rational(std::size_t directory, Tag tag) const {
    const std::size_t offset = integer(directory, tag);
    const auto denominator = static_cast<double>(number(offset + 4, 4));
    return denominator == 0 ? 0 : static_cast<double>(number(offset, 4)) / denominator;
  }

 private:
  std::string_view bytes_;
  bool big_endian_;
};

}  // namespace

int exif_orientation(std::string_view exif) {
  const Block block(exif);
  const std::size_t value = block.integer(block.first_directory(), orientation_tag);
  return value >= 1 && value <= 8 ? static_cast<int>(value) : 1;
}

std::optional<Resolution> exif_resolution(std::string_view exif) {
  const Block block(exif);
  const std::size_t directory = block.first_directory();
  const std::size_t unit = block.integer(directory, resolution_unit_tag);
  Resolution resolution = {block.rational(directory, x_resolution_tag),
                           block.rational(directory, y_resolution_tag), Resolution::Unit::inch};
  if (unit == 1) resolution.unit = Resolution::Unit::none;
  if (unit == 3) resolution.unit = Resolution::Unit::centimeter;
  if (resolution.x == 0 || resolution.y == 0) return std::nullopt;
  return resolution;
}

std::string upright_exif(std::string exif) {
  const std::string original = exif;
  const Block block(original);
  const std::size_t directory = block.first_directory();
  const auto erase = [&](std::size_t offset, std::size_t size) {
    if (block.holds(offset, size)) std::fill_n(&exif[offset], size, '\0');
  };
  const auto swap_values = [&](std::size_t parent, Tag first, Tag second) {
    const std::size_t a = block.find(parent, first);
    const std::size_t b = block.find(parent, second);
    if (a == 0 || b == 0) return;
    std::copy_n(&original[a + 2], entry_bytes - 2, &exif[b + 2]);
    std::copy_n(&original[b + 2], entry_bytes - 2, &exif[a + 2]);
  };

  const std::size_t thumbnail = block.number(block.link(directory), 4);
  const std::size_t picture = block.integer(thumbnail, thumbnail_offset_tag);
  constexpr std::size_t jpeg_start = 0xffd8;
  if (block.number(picture, 1) * 256 + block.number(picture + 1, 1) == jpeg_start) {
    erase(picture, block.integer(thumbnail, thumbnail_length_tag));
  }
  erase(block.link(directory), 4);

  const int orientation = exif_orientation(original);
  if (orientation > 4) {
    swap_values(directory, x_resolution_tag, y_resolution_tag);
    swap_values(block.integer(directory, exif_directory_tag), width_tag, height_tag);
  }
  if (orientation > 1) {
    const std::size_t entry = block.find(directory, orientation_tag);
    erase(entry + value_offset, 4);
    exif[entry + value_offset + (block.big_endian() ? block.integer_bytes(entry) - 1 : 0)] = 1;
  }
  return exif;
}

std::string upright_xmp(std::string xmp) {
  for (const std::string_view key :
       {"tiff:Orientation=\"", "tiff:Orientation='", "<tiff:Orientation>"}) {
    const std::size_t at = xmp.find(key);
    if (at == std::string::npos) continue;
    char& digit = xmp[at + key.size()];
    if (digit >= '2' && digit <= '8') digit = '1';
  }
  return xmp;
}

}  // namespace scalesieve::io
