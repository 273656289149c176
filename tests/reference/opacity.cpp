#include "tests/reference/opacity.h"

#include "tests/reference/blocks.h"

namespace scalesieve::reference {

Opacity::Opacity(const Image& input, Alpha kind, double sigma, const Spacing& spacing)
    : kind_(kind), sigma_(sigma), spacing_(spacing), colour_(input) {
  if (kind == Alpha::none) return;
  colour_ = input.channels(0, input.shape.channels - 1);
  alpha_ = input.channels(input.shape.channels - 1);
}

Image Opacity::straight(const Image& stored) const {
  if (kind_ != Alpha::premultiplied) return stored;
  return stored / map(alpha_, [](double alpha) { return alpha > 0 ? alpha : 1; });
}

Image Opacity::visible(const Image& image) const {
  if (kind_ == Alpha::none) return image;
  std::vector<double> samples;
  for_each_sample(image.shape, [&](Index x, Index y, Index c, Index z) {
    if (alpha_.at(x, y, 0, z) > 0) samples.push_back(image.at(x, y, c, z));
  });
  const Index channels = image.shape.channels;
  return {{static_cast<Index>(samples.size()) / channels, 1, channels}, samples};
}

Image Opacity::filled(const Image& straight) const {
  if (kind_ == Alpha::none) return straight;
  const auto around = [&](const Image& image) {
    return blur(image * alpha_, sigma_, spacing_) / blur(alpha_, sigma_, spacing_);
  };
  const Image share = map(alpha_ / around(alpha_), [](double v) { return std::min(v, 1.0); });
  return straight * share + around(straight) * (share * -1 + 1);
}

Image Opacity::shown(const Image& output, const Image& hidden) const {
  if (kind_ == Alpha::none) return output;
  const Image colour = straight(output.channels(0, colour_.shape.channels));
  return tabulate(colour.shape, [&](Index x, Index y, Index c, Index z) {
    return (alpha_.at(x, y, 0, z) > 0 ? colour : hidden).at(x, y, c, z);
  });
}

Image Opacity::restored(const Image& straight) const {
  if (kind_ == Alpha::none) return straight;
  const Image stored = kind_ == Alpha::premultiplied ? straight * alpha_ : straight;
  const Image colour = tabulate(stored.shape, [&](Index x, Index y, Index c, Index z) {
    return (alpha_.at(x, y, 0, z) > 0 ? stored : colour_).at(x, y, c, z);
  });
  return stack(colour, alpha_);
}

}  // namespace scalesieve::reference
