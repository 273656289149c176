#include "src/call/scratch_image.h"

namespace scalesieve {
namespace {

// Colour is interleaved, which makes longer runs of memory. Otherwise each row holds its channels
// one after another, starting on cache lines.
Strides strides_of(const Shape& shape, SampleType type) {
  if (shape.channels == 3) return {3, 3 * shape.width, 1, 3 * shape.width * shape.height};
  const std::ptrdiff_t line = 64 / size_of(type);
  const std::ptrdiff_t run =
      shape.width < 4 * line ? shape.width : (shape.width + line - 1) / line * line;

  return {1, run * shape.channels, run, run * shape.channels * shape.height};
}

}  // namespace

ScratchImage::ScratchImage(const Job& job, const Shape& shape, SampleType type)
    : memory_(job.call(), scratch_bytes(job, shape, type)),
      view_(scratch_view(job, memory_.data(), shape, type)) {}

std::size_t scratch_bytes(const Job& job, const Shape& shape, SampleType type) {
  const Shape arranged = job.axes().of(shape);
  return strides_of(arranged, type).z * arranged.depth * size_of(type);
}

View scratch_view(const Job& job, std::byte* memory, const Shape& shape, SampleType type) {
  if (memory == nullptr) job.expect_ok(runtime::out_of_memory);
  return {memory, type, shape, job.axes().undo(strides_of(job.axes().of(shape), type))};
}

SampleType storage_for(const Job& job, const ConstView& view) {
  return view.type() == SampleType::float64 ? SampleType::float64 : job.working_type();
}

}  // namespace scalesieve
