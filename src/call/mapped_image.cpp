#include "src/call/mapped_image.h"

#include "src/call/views.h"

namespace scalesieve {
namespace {

halide_dimension_t dimension(std::ptrdiff_t extent, std::ptrdiff_t stride) {
  return {0, static_cast<int>(extent), extent == 1 ? 1 : static_cast<int>(stride)};
}

}  // namespace

HalideBuffer::HalideBuffer(const ConstView& view, bool has_slices)
    : dimensions_{dimension(view.shape().width, view.strides().x),
                  dimension(view.shape().height, view.strides().y),
                  dimension(view.shape().channels, view.strides().channel),
                  dimension(has_slices ? view.shape().depth : 0, view.strides().z)} {
  buffer_.host = static_cast<std::uint8_t*>(const_cast<void*>(view.data()));
  buffer_.type = halide_type_t(is_floating(view.type()) ? halide_type_float : halide_type_uint,
                               static_cast<std::uint8_t>(8 * size_of(view.type())));
  buffer_.dimensions = static_cast<int>(dimensions_.size());
  buffer_.dim = dimensions_.data();
}

}  // namespace scalesieve
