// An image or a stack of pages in memory, with its metadata.
#pragma once

#include <scalesieve/view.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>

#include "image_io/metadata.h"
#include "image_io/sample_format.h"

namespace scalesieve::io {

/// A file that cannot be read or written. The message is one line.
class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Is told of whatever a step loses or assumes.
using Warn = std::function<void(const std::string&)>;

/// Zeroed memory that costs nothing until it is touched, so that a short file with a large header
/// fails quickly.
class Buffer {
 public:
  Buffer() = default;
  explicit Buffer(std::size_t bytes);
  [[nodiscard]] unsigned char* data() const { return data_.get(); }

 private:
  struct Free {
    void operator()(unsigned char* data) const { std::free(data); }
  };
  std::unique_ptr<unsigned char, Free> data_;
};

/// Dense interleaved samples; `shape().depth` counts the pages.
class Image {
 public:
  Image() = default;
  Image(const Shape& shape, SampleFormat format, Metadata metadata = {});

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] SampleFormat format() const { return format_; }
  [[nodiscard]] SampleType type() const { return traits(format_).held_as; }
  [[nodiscard]] std::ptrdiff_t color_channels() const {
    return shape_.channels - (metadata.alpha == Alpha::none ? 0 : 1);
  }
  [[nodiscard]] std::size_t pixel_bytes() const { return shape_.channels * size_of(type()); }
  [[nodiscard]] std::size_t row_bytes() const { return shape_.width * pixel_bytes(); }
  [[nodiscard]] std::size_t bytes() const { return shape_.pixels() * pixel_bytes(); }

  [[nodiscard]] View view() { return {row(0), type(), shape_, interleaved_strides(shape_)}; }
  [[nodiscard]] ConstView view() const {
    return {row(0), type(), shape_, interleaved_strides(shape_)};
  }

  [[nodiscard]] unsigned char* row(std::ptrdiff_t y, std::ptrdiff_t page = 0) {
    return buffer_.data() + (page * shape_.height + y) * row_bytes();
  }
  [[nodiscard]] const unsigned char* row(std::ptrdiff_t y, std::ptrdiff_t page = 0) const {
    return buffer_.data() + (page * shape_.height + y) * row_bytes();
  }

  template <class T>
  [[nodiscard]] T* samples() {
    return reinterpret_cast<T*>(buffer_.data());
  }
  template <class T>
  [[nodiscard]] const T* samples() const {
    return reinterpret_cast<const T*>(buffer_.data());
  }

  [[nodiscard]] Image clone() const;

  Metadata metadata;

 private:
  Shape shape_;
  SampleFormat format_ = SampleFormat::uint8;
  Buffer buffer_;
};

/// Calls `visitor` with a typed pointer to the samples of an `Image`, const or not.
template <class AnyImage, class Visitor>
void visit_samples(AnyImage& image, const Visitor& visitor) {
  switch (image.type()) {
    case SampleType::uint8:
      return visitor(image.template samples<std::uint8_t>());
    case SampleType::uint16:
      return visitor(image.template samples<std::uint16_t>());
    case SampleType::float32:
      return visitor(image.template samples<float>());
    case SampleType::float64:
      return visitor(image.template samples<double>());
  }
}

/// Integers are rounded to nearest and saturated.
template <class T>
void store(T& sample, double value) {
  if constexpr (std::is_integral_v<T>) {
    value = std::clamp<double>(value + 0.5, 0, std::numeric_limits<T>::max());
  }
  sample = static_cast<T>(value);
}

/// "640x480", or "640x480x27" for a stack.
std::string size_text(const Shape& shape);

/// "4 channels of uint8 with alpha"
std::string samples_text(std::ptrdiff_t channels, SampleFormat format, Alpha alpha);

}  // namespace scalesieve::io
