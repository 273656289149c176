#include <cmath>
#include <cstdint>
#include <limits>
#include <string>

#include "src/transforms/steps.h"

namespace scalesieve::transforms {
namespace {

template <class Sample, class Void, class Visit>
void for_each_sample(const BasicView<Void>& view, std::ptrdiff_t channel, Visit visit) {
  const Shape& shape = view.shape();
  for (std::ptrdiff_t z = 0; z < shape.depth; ++z) {
    for (std::ptrdiff_t y = 0; y < shape.height; ++y) {
      for (std::ptrdiff_t x = 0; x < shape.width; ++x) {
        visit(*static_cast<Sample*>(view.address(x, y, channel, z)));
      }
    }
  }
}

template <class Sample>
Plane read_as(const ConstView& view, std::ptrdiff_t channel) {
  Plane plane(view.shape().pixels());
  double* next = plane.data();
  for_each_sample<const Sample>(view, channel, [&](Sample sample) { *next++ = sample; });
  return plane;
}

Plane read_plane(const ConstView& view, std::ptrdiff_t channel) {
  switch (view.type()) {
    case SampleType::uint8:
      return read_as<std::uint8_t>(view, channel);
    case SampleType::uint16:
      return read_as<std::uint16_t>(view, channel);
    case SampleType::float32:
      return read_as<float>(view, channel);
    default:
      return read_as<double>(view, channel);
  }
}

/// Throws `complaint` and the position of the first sample that is NaN or beyond `limit`.
void require_within(const Planes& planes, const Shape& shape, double limit,
                    const std::string& complaint) {
  for (std::ptrdiff_t channel = 0; channel < shape.channels; ++channel) {
    for (std::ptrdiff_t i = 0; i < shape.pixels(); ++i) {
      if (std::abs(planes[channel][i]) <= limit) continue;
      const std::ptrdiff_t row = i / shape.width;
      throw InvalidArgument(complaint + " at x " + std::to_string(i % shape.width) + ", y " +
                            std::to_string(row % shape.height) +
                            (shape.depth > 1 ? ", z " + std::to_string(row / shape.height) : "") +
                            ", channel " + std::to_string(channel));
    }
  }
}

template <class Sample>
void write_as(const Planes& planes, const View& output) {
  require_within(planes, output.shape(), std::numeric_limits<Sample>::max(),
                 "output's sample type is too small for the sum");
  for (std::ptrdiff_t channel = 0; channel < output.shape().channels; ++channel) {
    const double* next = planes[channel].data();
    for_each_sample<Sample>(output, channel,
                            [&](Sample& sample) { sample = static_cast<Sample>(*next++); });
  }
}

}  // namespace

Planes read_planes(const ConstView& view, const char* name) {
  Planes planes(view.shape().channels);
  for (std::ptrdiff_t channel = 0; channel < view.shape().channels; ++channel) {
    planes[channel] = read_plane(view, channel);
  }
  require_within(planes, view.shape(), std::numeric_limits<double>::max(),
                 std::string(name) + " has a NaN or infinite sample");
  return planes;
}

void write_planes(const Planes& planes, const View& output) {
  if (output.type() == SampleType::float32) {
    write_as<float>(planes, output);
  } else {
    write_as<double>(planes, output);
  }
}

}  // namespace scalesieve::transforms
