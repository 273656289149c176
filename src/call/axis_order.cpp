#include "src/call/axis_order.h"

#include <algorithm>

namespace scalesieve {
namespace {

constexpr std::ptrdiff_t narrow = 8;  // pixels

}  // namespace

AxisOrder::AxisOrder(const Shape& shape, bool any_order) {
  const std::array extents = {shape.width, shape.height, shape.depth};
  const auto is_shorter = [&](int a, int b) { return extents[a] < extents[b]; };
  for (const int i : {0, 1, 0}) {
    if (extents[from_[i]] == 1 && is_shorter(from_[i], from_[i + 1]))
      std::swap(from_[i], from_[i + 1]);
  }
  if (any_order && extents[from_[0]] < narrow) {
    const auto longest = std::max_element(from_.begin(), from_.end(), is_shorter);
    std::rotate(from_.begin(), longest, longest + 1);
  }
}

Shape AxisOrder::of(const Shape& shape) const {
  const std::array along = {shape.width, shape.height, shape.depth};
  return {along[from_[0]], along[from_[1]], shape.channels, along[from_[2]]};
}

Spacing AxisOrder::of(const Spacing& spacing) const {
  const std::array along = {spacing.x, spacing.y, spacing.z};
  return {along[from_[0]], along[from_[1]], along[from_[2]]};
}

ConstView AxisOrder::of(const ConstView& view) const {
  const Strides& strides = view.strides();
  const std::array along = {strides.x, strides.y, strides.z};
  return {view.data(), view.type(), of(view.shape()),
          Strides{along[from_[0]], along[from_[1]], strides.channel, along[from_[2]]}};
}

Strides AxisOrder::undo(const Strides& strides) const {
  std::array<std::ptrdiff_t, 3> along{};
  along[from_[0]] = strides.x;
  along[from_[1]] = strides.y;
  along[from_[2]] = strides.z;
  return {along[0], along[1], strides.channel, along[2]};
}

}  // namespace scalesieve
