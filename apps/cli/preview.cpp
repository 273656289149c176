#include "cli/preview.h"

#include <scalesieve/filters.h>
#include <scalesieve/statistics.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>

#include "cli/display.h"
#include "image_io/alpha.h"

namespace scalesieve::cli {
namespace {

/// The length of the forward differences over all channels.
io::Image gradient_magnitude(const io::Image& image) {
  const auto [width, height, channels, depth] = image.shape();
  io::Image magnitude({width, height}, io::SampleFormat::float32);
  for (std::ptrdiff_t i = 0; i < width * height; ++i) {
    const float* pixel = image.samples<float>() + i * channels;
    const float* right = pixel + (i % width + 1 < width ? channels : 0);
    const float* below = pixel + (i / width + 1 < height ? width * channels : 0);
    double sum = 0;
    for (std::ptrdiff_t c = 0; c < channels; ++c)
      sum += std::pow(right[c] - pixel[c], 2) + std::pow(below[c] - pixel[c], 2);
    io::store(magnitude.samples<float>()[i], std::sqrt(sum));
  }
  return magnitude;
}

/// Calls `visit(source pixel, weight)` for those under pixel `i` of `count`; the weights sum to 1.
template <class Visit>
void for_each_under(std::ptrdiff_t i, std::ptrdiff_t count, std::ptrdiff_t source,
                    const Visit& visit) {
  for (std::ptrdiff_t j = i * source / count; j * count < (i + 1) * source; ++j) {
    const std::ptrdiff_t overlap =
        std::min((j + 1) * count, (i + 1) * source) - std::max(j * count, i * source);
    visit(j, static_cast<double>(overlap) / static_cast<double>(source));
  }
}

/// Shrinks by averaging, or enlarges by a whole factor so that pixels stay visible. Channels that
/// are not three are shown as their mean.
io::Image resized_rgb(const io::Image& image, std::ptrdiff_t longest_side) {
  const Shape& from = image.shape();
  double scale =
      static_cast<double>(longest_side) / static_cast<double>(std::max(from.width, from.height));
  if (scale > 1) scale = std::floor(scale);
  const auto scaled = [&](std::ptrdiff_t side) {
    return std::max(1L, std::lround(scale * static_cast<double>(side)));
  };
  const Shape to = {scaled(from.width), scaled(from.height), 3};
  io::Image tile(to, io::SampleFormat::uint8);
  for (std::ptrdiff_t i = 0; i < to.pixels(); ++i) {
    std::array<double, max_channels> sums{};
    for_each_under(i / to.width, to.height, from.height, [&](std::ptrdiff_t y, double down) {
      for_each_under(i % to.width, to.width, from.width, [&](std::ptrdiff_t x, double across) {
        const float* pixel = image.samples<float>() + (y * from.width + x) * from.channels;
        for (std::ptrdiff_t c = 0; c < from.channels; ++c)
          sums[c] += down * across * std::clamp(pixel[c], 0.0F, 1.0F);
      });
    });
    const double mean =
        std::accumulate(sums.begin(), sums.end(), 0.0) / static_cast<double>(from.channels);
    for (int c = 0; c < 3; ++c)
      io::store(tile.row(0)[3 * i + c], 255 * (from.channels == 3 ? sums[c] : mean));
  }
  return tile;
}

}  // namespace

Preview::Preview(const io::Image& input, const PreviewOptions& options)
    : options_(options),
      crop_(options.crop.value_or(Rectangle{0, 0, input.shape().width, input.shape().height})),
      page_(input.shape().depth / 2),
      full_scale_(io::traits(input.format()).full_scale),
      linear_light_(input.metadata.color.scene_linear || (options.hdr && full_scale_ == 1)) {
  if (crop_.x + crop_.width > input.shape().width ||
      crop_.y + crop_.height > input.shape().height) {
    throw io::FileError("--crop reaches outside its " +
                        io::size_text({input.shape().width, input.shape().height}) + " pixels");
  }
  metadata_.alpha = input.metadata.alpha;
  metadata_.rgb = input.metadata.rgb;
  metadata_.color = input.metadata.color;
  const Statistics values =
      statistics(input.view().slices(page_, 1).channels(0, input.color_channels()));
  const bool photograph = input.format() == io::SampleFormat::uint8 ||
                          (metadata_.rgb && values.minimum >= 0 && values.maximum <= full_scale_);
  if (linear_light_) {
    gain_ = automatic_gain(cut(input.view()));
  } else if (!photograph) {
    // Measurements seldom fill their type: 12 bits in 16 would look black.
    black_ = values.minimum / full_scale_;
    gain_ = full_scale_ / values.range();
  }
  if (!options.gradient) return;
  const io::Image magnitude = gradient_magnitude(shown(input.view()));
  const std::vector<double> lengths(magnitude.samples<float>(),
                                    magnitude.samples<float>() + magnitude.shape().pixels());
  for (const double share : {1.0, 0.99}) {
    if (const double length = quantile(lengths, share); length > 0) steep_gradient_ = length;
  }
}

io::Image Preview::cut(const ConstView& image) const {
  const ConstView source = image.slices(page_, 1).crop(crop_.x, crop_.y, crop_.width, crop_.height);
  io::Image floats(source.shape(), io::SampleFormat::float32, metadata_);
  convert(source, floats.view(), 1 / full_scale_);
  io::associate_alpha(floats, Alpha::straight);
  return floats;
}

io::Image Preview::shown(const ConstView& image) const {
  io::Image floats = cut(image);
  io::change_color(floats, [&](double value, double) { return (value - black_) * gain_; });
  if (linear_light_) encode_srgb(floats);
  return io::over_white(std::move(floats));
}

io::Image Preview::tile(const ConstView& image) const {
  io::Image picture = shown(image);
  if (options_.gradient) {
    picture = gradient_magnitude(picture);
    // The root brings out the faint slopes that are left after smoothing.
    io::change_color(picture,
                     [&](double length, double) { return std::sqrt(length / steep_gradient_); });
  }
  io::Image tile = resized_rgb(picture, options_.tile_size);
  tile.metadata.rgb = true;
  if (picture.metadata.rgb) tile.metadata.color = picture.metadata.color;
  return tile;
}

}  // namespace scalesieve::cli
