// An image held in any sample type and memory layout.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "tests/reference/image.h"

namespace scalesieve::testing {

inline constexpr std::array<SampleType, 4> sample_types = {
    SampleType::uint8, SampleType::uint16, SampleType::float32, SampleType::float64};

/// Arrays are indexed by axis.
struct Layout {
  enum Axis { x, y, channel, z };

  /// From the fastest axis to the slowest.
  std::array<Axis, 4> order = {channel, x, y, z};
  /// 2 takes every second position; a negative step runs backwards.
  std::array<int, 4> steps = {1, 1, 1, 1};
  /// Unused positions on each side.
  std::array<int, 4> margins = {};

  static Layout planar() { return {{x, y, z, channel}}; }
};

/// Memory around and between the samples is filled with NaN, or the largest integer.
class Samples {
 public:
  Samples(const Shape& shape, SampleType type, const Layout& layout = {});
  Samples(const reference::Image& image, SampleType type, const Layout& layout = {});

  [[nodiscard]] View view() { return {bytes_.data() + origin_, type_, shape_, strides_}; }
  [[nodiscard]] ConstView view() const {
    return {bytes_.data() + origin_, type_, shape_, strides_};
  }
  [[nodiscard]] reference::Image image() const { return reference::Image(view()); }

  /// Whether all memory still holds the filling, or all but the samples.
  [[nodiscard]] bool is_blank() const;
  [[nodiscard]] bool is_blank_around() const;

 private:
  Shape shape_;
  SampleType type_;
  Strides strides_;
  std::ptrdiff_t origin_ = 0;
  std::vector<unsigned char> bytes_;
};

/// Integers are rounded to nearest and saturated.
void assign(const View& view, const reference::Image& image);

std::string describe(const Shape& shape);
std::string describe(const ConstView& view);

}  // namespace scalesieve::testing
