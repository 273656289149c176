// What is measured of an image before it is filtered.
#pragma once

#include "runtime/samples/measure.h"
#include "src/call/job.h"

namespace scalesieve {

// The least and the greatest of some samples.
struct Interval {
  double minimum;
  double maximum;

  // Maximum minus minimum, or 1 for a constant image. It may exceed the largest double.
  [[nodiscard]] long double range() const;
  [[nodiscard]] Interval with(const Interval& other) const;
};

struct Measurement : Interval {
  double mean;  // of brightness, as is the deviation
  double deviation;
  double smallest_positive;  // infinite if there is none, or if it was not asked for

  [[nodiscard]] double contrast(long double range) const;
};

struct MeasureRequest {
  const char* name;
  bool positives = false;
  int first_channel = 0;  // of the caller's image, for messages
  const runtime::Visible* visible = nullptr;
};

// Throws `InvalidArgument`, with its position, for a sample that is NaN or infinite.
// Widens the job if float32 cannot span the samples.
Measurement measure(Job& job, const ConstView& view, const MeasureRequest& request);

// The interval of a few samples spread over the image. It may be NaN or infinite.
Interval probe(const ConstView& view);

}  // namespace scalesieve
