#pragma once

#include "src/call/job.h"

namespace scalesieve {

// An image in the job's memory, laid out as the pipelines read fastest.
class ScratchImage {
 public:
  ScratchImage(const Job& job, const Shape& shape, SampleType type);

  [[nodiscard]] const View& view() const { return view_; }

 private:
  runtime::Scratch<std::byte> memory_;
  View view_;
};

// The size of such an image, and its view. That throws `OutOfMemory` if `memory` is null.
std::size_t scratch_bytes(const Job& job, const Shape& shape, SampleType type);
View scratch_view(const Job& job, std::byte* memory, const Shape& shape, SampleType type);

// The type in which to keep values that are in the units of `view`.
SampleType storage_for(const Job& job, const ConstView& view);

}  // namespace scalesieve
