#pragma once

#include "src/call/job.h"

namespace scalesieve {

// An image in the job's memory, laid out as the pipelines read fastest.
class ScratchImage {
 public:
  ScratchImage(const Job& job, const Shape& shape, SampleType type);

  [[nodiscard]] const View& view() const { return view_; }

 private:
  ScratchImage(const Job& job, const Shape& shape, SampleType type, const Strides& strides);

  runtime::Scratch<std::byte> memory_;
  View view_;
};

// The type in which to keep values that are in the units of `view`.
SampleType storage_for(const Job& job, const ConstView& view);

}  // namespace scalesieve
