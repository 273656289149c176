// Pipelines put x in the lanes of their vectors and keep sums for every slice, so a short axis
// costs as much as a long one. They are shown each image with its axes in a better order.
#pragma once

#include <scalesieve/options.h>

#include <array>

namespace scalesieve {

class AxisOrder {
 public:
  // Axes of one sample go last, which changes no filter. With `any_order`, a narrow image's
  // longest axis also goes first, which changes only filters that visit their axes in turn.
  AxisOrder(const Shape& shape, bool any_order);

  [[nodiscard]] Shape of(const Shape& shape) const;
  [[nodiscard]] Spacing of(const Spacing& spacing) const;
  [[nodiscard]] ConstView of(const ConstView& view) const;
  // The reverse: the caller's strides from the pipelines'.
  [[nodiscard]] Strides undo(const Strides& strides) const;

 private:
  std::array<int, 3> from_ = {0, 1, 2};  // the caller's axis for each of the pipelines'
};

}  // namespace scalesieve
