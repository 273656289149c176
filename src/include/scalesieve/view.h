// Non-owning strided views of images and volumes.
#pragma once

#include <scalesieve/errors.h>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace scalesieve {

inline constexpr int max_channels = 8;

enum class SampleType { uint8, uint16, float32, float64 };

template <class T>
constexpr SampleType sample_type_of() {
  using Sample = std::remove_const_t<T>;
  if constexpr (std::is_same_v<Sample, std::uint8_t>) {
    return SampleType::uint8;
  } else if constexpr (std::is_same_v<Sample, std::uint16_t>) {
    return SampleType::uint16;
  } else if constexpr (std::is_same_v<Sample, float>) {
    return SampleType::float32;
  } else {
    static_assert(std::is_same_v<Sample, double>, "samples are uint8, uint16, float or double");
    return SampleType::float64;
  }
}

/// Bytes a sample.
constexpr std::ptrdiff_t size_of(SampleType type) {
  return std::ptrdiff_t{1} << static_cast<int>(type);
}

/// A depth above 1 makes a volume, which is filtered along all three axes.
struct Shape {
  std::ptrdiff_t width = 0;
  std::ptrdiff_t height = 0;
  std::ptrdiff_t channels = 1;
  std::ptrdiff_t depth = 1;

  [[nodiscard]] constexpr std::ptrdiff_t pixels() const { return width * height * depth; }
  [[nodiscard]] constexpr std::ptrdiff_t samples() const { return pixels() * channels; }

  friend constexpr bool operator==(const Shape& a, const Shape& b) {
    return a.width == b.width && a.height == b.height && a.channels == b.channels &&
           a.depth == b.depth;
  }
  friend constexpr bool operator!=(const Shape& a, const Shape& b) { return !(a == b); }
};

/// Distances between neighbours in samples, not bytes. Any may be negative; an input's may be 0.
struct Strides {
  std::ptrdiff_t x = 0;
  std::ptrdiff_t y = 0;
  std::ptrdiff_t channel = 0;
  std::ptrdiff_t z = 0;
};

/// Use it as `View` or `ConstView`. `data` points at channel 0 of pixel (0, 0, 0).
template <class Void>
class BasicView {
 public:
  constexpr BasicView() = default;

  constexpr BasicView(Void* data, SampleType type, const Shape& shape, const Strides& strides)
      : data_(data), type_(type), shape_(shape), strides_(strides) {}

  template <class T>
  constexpr BasicView(T* data, const Shape& shape, const Strides& strides)
      : BasicView(data, sample_type_of<T>(), shape, strides) {}

  /// A `View` is also a `ConstView`.
  template <class Other, class = std::enable_if_t<std::is_convertible_v<Other*, Void*>>>
  constexpr BasicView(const BasicView<Other>& other)
      : BasicView(other.data(), other.type(), other.shape(), other.strides()) {}

  [[nodiscard]] constexpr Void* data() const { return data_; }
  [[nodiscard]] constexpr SampleType type() const { return type_; }
  [[nodiscard]] constexpr const Shape& shape() const { return shape_; }
  [[nodiscard]] constexpr const Strides& strides() const { return strides_; }

  /// The address of one sample; the position is not checked.
  [[nodiscard]] Void* address(std::ptrdiff_t x, std::ptrdiff_t y, std::ptrdiff_t channel = 0,
                              std::ptrdiff_t z = 0) const {
    using Byte = std::conditional_t<std::is_const_v<Void>, const std::byte, std::byte>;
    const std::ptrdiff_t index =
        x * strides_.x + y * strides_.y + channel * strides_.channel + z * strides_.z;
    return static_cast<Byte*>(data_) + index * size_of(type_);
  }

  [[nodiscard]] BasicView crop(std::ptrdiff_t x, std::ptrdiff_t y, std::ptrdiff_t width,
                               std::ptrdiff_t height) const {
    check_span(x, width, shape_.width, "crop reaches outside the view's width");
    check_span(y, height, shape_.height, "crop reaches outside the view's height");
    return {address(x, y), type_, {width, height, shape_.channels, shape_.depth}, strides_};
  }

  [[nodiscard]] BasicView channels(std::ptrdiff_t first, std::ptrdiff_t count) const {
    check_span(first, count, shape_.channels, "channels reach outside the view");
    return {
        address(0, 0, first), type_, {shape_.width, shape_.height, count, shape_.depth}, strides_};
  }

  [[nodiscard]] BasicView slices(std::ptrdiff_t first, std::ptrdiff_t count) const {
    check_span(first, count, shape_.depth, "slices reach outside the view's depth");
    return {address(0, 0, 0, first),
            type_,
            {shape_.width, shape_.height, shape_.channels, count},
            strides_};
  }

 private:
  static void check_span(std::ptrdiff_t first, std::ptrdiff_t count, std::ptrdiff_t extent,
                         const char* message) {
    if (first < 0 || count < 1 || first > extent || count > extent - first) {
      throw InvalidArgument(message);
    }
  }

  Void* data_ = nullptr;
  SampleType type_ = SampleType::uint8;
  Shape shape_;
  Strides strides_;
};

using View = BasicView<void>;
using ConstView = BasicView<const void>;

template <class T>
using ViewOf = std::conditional_t<std::is_const_v<T>, ConstView, View>;

constexpr Strides interleaved_strides(const Shape& shape) {
  const std::ptrdiff_t row = shape.width * shape.channels;
  return {shape.channels, row, 1, row * shape.height};
}

constexpr Strides planar_strides(const Shape& shape) {
  return {1, shape.width, shape.pixels(), shape.width * shape.height};
}

/// Dense RGBRGB… samples: `interleaved(pixels, {width, height, 3})`.
template <class T>
constexpr ViewOf<T> interleaved(T* data, const Shape& shape) {
  return {data, shape, interleaved_strides(shape)};
}

/// Dense RR…GG…BB… samples.
template <class T>
constexpr ViewOf<T> planar(T* data, const Shape& shape) {
  return {data, shape, planar_strides(shape)};
}

}  // namespace scalesieve
