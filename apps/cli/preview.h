// Small 8-bit RGB pictures of an input and its results, all on one scale of brightness.
#pragma once

#include <optional>

#include "image_io/image.h"

namespace scalesieve::cli {

struct Rectangle {
  std::ptrdiff_t x = 0;
  std::ptrdiff_t y = 0;
  std::ptrdiff_t width = 0;
  std::ptrdiff_t height = 0;
};

struct PreviewOptions {
  std::optional<Rectangle> crop;
  std::ptrdiff_t tile_size = 360;
  bool gradient = false;
  /// Floats are linear light, whatever the file's format says.
  bool hdr = false;
};

class Preview {
 public:
  /// Takes its scale from `input`. Throws `io::FileError` if the crop reaches outside it.
  Preview(const io::Image& input, const PreviewOptions& options);

  /// The one that is shown.
  [[nodiscard]] std::ptrdiff_t page() const { return page_; }

  /// `image` has the input's shape and units.
  [[nodiscard]] io::Image tile(const ConstView& image) const;

 private:
  /// The crop as floats, with white at 1.
  [[nodiscard]] io::Image cut(const ConstView& image) const;
  /// The same as a screen shows it, without alpha.
  [[nodiscard]] io::Image shown(const ConstView& image) const;

  PreviewOptions options_;
  Rectangle crop_;
  std::ptrdiff_t page_;
  io::Metadata metadata_;
  double full_scale_;
  bool linear_light_;
  double black_ = 0;
  double gain_ = 1;
  double steep_gradient_ = 1;
};

}  // namespace scalesieve::cli
