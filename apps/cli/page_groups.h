// Divides the pages of a stack into the images or volumes that are filtered on their own.
#pragma once

#include <vector>

#include "image_io/image.h"

namespace scalesieve::cli {

enum class PageMode { as_described, slices, volume };

/// `depth` pages, `step` apart.
struct PageGroup {
  std::ptrdiff_t first = 0;
  std::ptrdiff_t step = 1;
  std::ptrdiff_t depth = 1;

  [[nodiscard]] bool holds(std::ptrdiff_t page) const {
    return page >= first && (page - first) % step == 0 && (page - first) / step < depth;
  }

  template <class Void>
  [[nodiscard]] BasicView<Void> of(const BasicView<Void>& stack) const {
    Shape shape = stack.shape();
    Strides strides = stack.strides();
    shape.depth = depth;
    strides.z *= step;
    return {stack.address(0, 0, 0, first), stack.type(), shape, strides};
  }
};

/// Throws `io::FileError` if the file leaves open which of its axes is depth.
std::vector<PageGroup> page_groups_of(const io::Stack& stack, std::ptrdiff_t pages, PageMode mode,
                                      const io::Warn& warn);

}  // namespace scalesieve::cli
