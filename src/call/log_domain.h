// The log domain: 1 + ln(sample / toe) from the toe up, and sample / toe below it.
#pragma once

#include "src/call/measure.h"

namespace scalesieve {

// The smallest positive sample, but at most 30 stops below the largest.
double toe_of(Job& job, const Measurement& found);

// `to` may be `from`.
void to_log(Job& job, const ConstView& from, double toe, const View& to);
void from_log(Job& job, const ConstView& from, double toe, const View& to);

}  // namespace scalesieve
