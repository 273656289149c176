#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "image_io/color.h"
#include "image_io/tiff/file.h"

namespace scalesieve::io {
namespace {

/// Look-up tables, display ranges, labels and overlays.
constexpr std::array<std::uint32_t, 2> imagej_tags = {50838, 50839};
constexpr std::array<std::uint32_t, 7> geotiff_tags = {33550, 33922, 34264, 34735,
                                                       34736, 34737, 42113};
constexpr std::array<std::uint32_t, 6> credit_tags = {TIFFTAG_ARTIST,   TIFFTAG_COPYRIGHT,
                                                      TIFFTAG_MAKE,     TIFFTAG_MODEL,
                                                      TIFFTAG_DATETIME, TIFFTAG_DOCUMENTNAME};

std::string block(const TiffFile& file, std::uint32_t tag) {
  std::uint32_t size = 0;
  const char* data = nullptr;
  if (TIFFGetField(file.get(), tag, &size, &data) == 0 || data == nullptr) return {};
  return {data, size};
}

void read_passed_tag(const TiffFile& file, std::uint32_t id, std::vector<TiffTag>& tags) {
  const TIFFField* field = TIFFFindField(file.get(), id, TIFF_ANY);
  if (field == nullptr) return;
  const TIFFDataType type = TIFFFieldDataType(field);
  if (type != TIFF_ASCII && type != TIFF_BYTE && type != TIFF_SHORT && type != TIFF_LONG &&
      type != TIFF_DOUBLE)
    return;
  std::uint32_t count = 0;
  const char* data = nullptr;
  if (TIFFFieldPassCount(field) == 0) {
    if (type == TIFF_ASCII) data = file.field(id, data);
    if (data != nullptr) count = std::strlen(data) + 1;
  } else if (TIFFFieldReadCount(field) == TIFF_VARIABLE2) {
    TIFFGetField(file.get(), id, &count, &data);
  } else {
    std::uint16_t short_count = 0;
    TIFFGetField(file.get(), id, &short_count, &data);
    count = short_count;
  }
  if (data == nullptr || count == 0) return;
  tags.push_back({id, type, count, {data, std::size_t{count} * TIFFDataWidth(type)}});
}

void write_passed_tag(const TiffFile& file, const TiffTag& tag) {
  if (TIFFFindField(file.get(), tag.id, TIFF_ANY) == nullptr) {
    const TIFFFieldInfo info = {tag.id,
                                TIFF_VARIABLE2,
                                TIFF_VARIABLE2,
                                static_cast<TIFFDataType>(tag.type),
                                FIELD_CUSTOM,
                                1,
                                1,
                                const_cast<char*>("passed")};
    file.check(TIFFMergeFieldInfo(file.get(), &info, 1) == 0);
  }
  if (TIFFFieldPassCount(TIFFFindField(file.get(), tag.id, TIFF_ANY)) != 0) {
    file.set(tag.id, tag.count, tag.bytes.data());
  } else {
    file.set(tag.id, tag.bytes.c_str());
  }
}

void write_color(const TiffFile& file, const Metadata& metadata) {
  const std::string profile = icc_profile_of(metadata);
  if (!profile.empty())
    file.set(TIFFTAG_ICCPROFILE, static_cast<std::uint32_t>(profile.size()), profile.data());
  const auto& xy = metadata.color.chromaticities;
  // These tags are unsigned.
  if (xy && std::all_of(xy->begin(), xy->end(), [](double value) { return value >= 0; })) {
    std::array<float, 8> values{};
    std::transform(xy->begin(), xy->end(), values.begin(),
                   [](double value) { return static_cast<float>(value); });
    file.set(TIFFTAG_WHITEPOINT, values.data());
    file.set(TIFFTAG_PRIMARYCHROMATICITIES, values.data() + 2);
  }
}

}  // namespace

void read_tiff_metadata(const TiffFile& file, Metadata& metadata) {
  metadata.color.icc_profile = block(file, TIFFTAG_ICCPROFILE);
  metadata.xmp = block(file, TIFFTAG_XMLPACKET);
  metadata.orientation = std::clamp<int>(file.field<std::uint16_t>(TIFFTAG_ORIENTATION, 1), 1, 8);
  const auto* white = file.field<float*>(TIFFTAG_WHITEPOINT, nullptr);
  const auto* rgb = file.field<float*>(TIFFTAG_PRIMARYCHROMATICITIES, nullptr);
  if (white != nullptr && rgb != nullptr) {
    metadata.color.chromaticities = {white[0], white[1], rgb[0], rgb[1],
                                     rgb[2],   rgb[3],   rgb[4], rgb[5]};
  }
  const float x = file.field(TIFFTAG_XRESOLUTION, 0.0F);
  const float y = file.field(TIFFTAG_YRESOLUTION, x);
  if (std::isnormal(x) && std::isnormal(y) && x > 0 && y > 0) {
    const int unit = file.field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH) - RESUNIT_NONE;
    metadata.resolution = {x, y, static_cast<Resolution::Unit>(std::clamp(unit, 0, 2))};
  }
  metadata.tiff.big_endian = TIFFIsBigEndian(file.get()) != 0;
  metadata.tiff.bigtiff = file.bytes()[metadata.tiff.big_endian ? 3 : 2] == TIFF_VERSION_BIG;
  for (const auto id : imagej_tags) read_passed_tag(file, id, metadata.tiff.tags);
  for (const auto id : geotiff_tags) read_passed_tag(file, id, metadata.tiff.tags);
  for (const auto id : credit_tags) read_passed_tag(file, id, metadata.tiff.tags);
}

void write_tiff_metadata(const TiffFile& file, const Image& image, bool first_page) {
  const Metadata& metadata = image.metadata;
  if (metadata.orientation != 1) file.set(TIFFTAG_ORIENTATION, metadata.orientation);
  if (const auto& resolution = metadata.resolution) {
    file.set(TIFFTAG_XRESOLUTION, resolution->x);
    file.set(TIFFTAG_YRESOLUTION, resolution->y);
    file.set(TIFFTAG_RESOLUTIONUNIT, RESUNIT_NONE + static_cast<int>(resolution->unit));
  }
  write_color(file, metadata);
  if (!first_page) return;

  const Stack& stack = metadata.stack;
  if (!stack.description.empty() && stack.mismatch.empty()) {
    file.set(TIFFTAG_IMAGEDESCRIPTION,
             rewritten_description(stack, image.format(), metadata.tiff.big_endian).c_str());
  }
  if (!metadata.xmp.empty()) {
    file.set(TIFFTAG_XMLPACKET, static_cast<std::uint32_t>(metadata.xmp.size()),
             metadata.xmp.data());
  }
  // ImageJ's tags hold display ranges for one sample format, and labels for all the pages.
  const bool imagej_tags_fit =
      stack.format == image.format() && stack.dialect != Dialect::none && stack.mismatch.empty();
  for (const TiffTag& tag : metadata.tiff.tags) {
    if (imagej_tags_fit || std::count(imagej_tags.begin(), imagej_tags.end(), tag.id) == 0)
      write_passed_tag(file, tag);
  }
}

}  // namespace scalesieve::io
