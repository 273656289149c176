#include "image_io/alpha.h"

#include <cstring>
#include <utility>

namespace scalesieve::io {
namespace {

/// Replaces each colour sample with `change(sample, opacity)`, opacity in 0..1.
template <class Change>
void change_color(Image& image, const Change& change) {
  const std::ptrdiff_t colors = image.color_channels();
  const double opaque = traits(image.format()).full_scale;
  visit_samples(image, [&](auto* pixel) {
    for (std::ptrdiff_t i = 0; i < image.shape().pixels(); ++i, pixel += colors + 1) {
      const double opacity = pixel[colors] / opaque;
      for (std::ptrdiff_t c = 0; c < colors; ++c) store(pixel[c], change(pixel[c], opacity));
    }
  });
}

}  // namespace

void associate_alpha(Image& image, Alpha wanted) {
  if (image.metadata.alpha == Alpha::none || image.metadata.alpha == wanted) return;
  if (wanted == Alpha::premultiplied) {
    change_color(image,
                 [](double color, double opacity) { return opacity > 0 ? color * opacity : 0; });
  } else {
    change_color(
        image, [](double color, double opacity) { return opacity > 0 ? color / opacity : color; });
  }
  image.metadata.alpha = wanted;
}

Image without_alpha(Image image) {
  if (image.metadata.alpha == Alpha::none) return image;
  Shape shape = image.shape();
  shape.channels = image.color_channels();
  Image color(shape, image.format(), image.metadata);
  color.metadata.alpha = Alpha::none;
  for (std::ptrdiff_t i = 0; i < shape.pixels(); ++i) {
    std::memcpy(color.row(0) + i * color.pixel_bytes(), image.row(0) + i * image.pixel_bytes(),
                color.pixel_bytes());
  }
  return color;
}

Image visible_color(Image image) {
  if (image.metadata.alpha == Alpha::none) return image;
  associate_alpha(image, Alpha::straight);
  change_color(image, [](double color, double opacity) { return opacity > 0 ? color : 0; });
  return without_alpha(std::move(image));
}

}  // namespace scalesieve::io
