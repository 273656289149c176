#pragma once

#include <scalesieve/options.h>

#include <optional>

#include "src/call/opacity.h"

namespace scalesieve {

// With colour hidden, range, contrast and mean brightness are those of the visible pixels: what
// fills the others must not count, or a sprite would filter differently on a larger canvas.
struct Visibility {
  const Opacity& opacity;
  Measurement input;
  Measurement guide;  // the input's, where there is no other
};

// The images of one call.
struct Images {
  ConstView input;
  View output;
  std::optional<ConstView> guide = {};
  std::optional<ConstView> initial = {};
  // The output is the library's own scratch, so a model may keep its iterates there.
  bool output_is_scratch = false;
  const Visibility* visibility = nullptr;

  [[nodiscard]] bool overlaps(const View& view) const;
};

// Throws `InvalidArgument` unless the views are sound and fit each other.
void check(const Images& images, Alpha alpha);

// The channels that are filtered.
inline std::ptrdiff_t colour_channels(const ConstView& input, Alpha alpha) {
  return input.shape().channels - (alpha == Alpha::none ? 0 : 1);
}

}  // namespace scalesieve
