#include "tests/library/samples.h"

#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

namespace scalesieve::testing {
namespace {

using reference::Image;
using reference::Index;

constexpr unsigned char filling = 0xFF;

template <class Sample>
void assign_as(const View& view, const Image& image) {
  reference::for_each_sample(image.shape, [&](Index x, Index y, Index c, Index z) {
    double value = image.at(x, y, c, z);
    if constexpr (std::is_integral_v<Sample>) {
      value = std::clamp<double>(std::round(value), 0, std::numeric_limits<Sample>::max());
    }
    *static_cast<Sample*>(view.address(x, y, c, z)) = static_cast<Sample>(value);
  });
}

}  // namespace

Samples::Samples(const Shape& shape, SampleType type, const Layout& layout)
    : shape_(shape), type_(type) {
  const std::array<Index, 4> extents = {shape.width, shape.height, shape.channels, shape.depth};
  std::array<Index, 4> strides{};
  Index size = 1;
  for (const Layout::Axis axis : layout.order) {
    const Index span = (extents[axis] - 1) * std::abs(layout.steps[axis]);
    strides[axis] = size * layout.steps[axis];
    origin_ += size * (layout.margins[axis] + (layout.steps[axis] < 0 ? span : 0)) * size_of(type);
    size *= span + 1 + 2 * layout.margins[axis];
  }
  strides_ = {strides[0], strides[1], strides[2], strides[3]};
  bytes_.assign(size * size_of(type), filling);
}

Samples::Samples(const Image& image, SampleType type, const Layout& layout)
    : Samples(image.shape, type, layout) {
  assign(view(), image);
}

bool Samples::is_blank() const {
  return std::all_of(bytes_.begin(), bytes_.end(), [](auto byte) { return byte == filling; });
}

bool Samples::is_blank_around() const {
  Samples wiped = *this;
  const View samples = wiped.view();
  reference::for_each_sample(shape_, [&](Index x, Index y, Index c, Index z) {
    std::memset(samples.address(x, y, c, z), filling, size_of(type_));
  });
  return wiped.is_blank();
}

void assign(const View& view, const Image& image) {
  constexpr std::array by_type = {assign_as<std::uint8_t>, assign_as<std::uint16_t>,
                                  assign_as<float>, assign_as<double>};
  by_type[static_cast<int>(view.type())](view, image);
}

std::string describe(const Shape& shape) {
  using std::to_string;
  return to_string(shape.width) + "x" + to_string(shape.height) + "x" + to_string(shape.depth) +
         " of " + to_string(shape.channels) + " channels";
}

std::string describe(const ConstView& view) {
  constexpr std::array names = {"uint8", "uint16", "float32", "float64"};
  std::string text =
      describe(view.shape()) + ", " + names[static_cast<int>(view.type())] + ", strides";
  const Strides& strides = view.strides();
  for (const Index stride : {strides.x, strides.y, strides.channel, strides.z}) {
    text += " " + std::to_string(stride);
  }
  return text;
}

}  // namespace scalesieve::testing
