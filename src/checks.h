// Each throws `InvalidArgument`, naming the option, if a value is out of bounds. What depends on
// the images is checked when they are known.
#pragma once

#include <scalesieve/options.h>

namespace scalesieve {

void check(const BlurOptions& options);
void check(const EdgeAwareOptions& options);
void check(const GuidedOptions& options);
void check(const ScaleAwareOptions& options);
void check(const SmoothRestoreOptions& options);
void check(const AdaptiveGuidanceOptions& options);
void check(const FilterOptions& options);
void check(const EnhanceOptions& options);
void check(const LayersOptions& options);
void check(const RecombineOptions& options);
void check(const JointFilterOptions& options);
void check(const VectorMedianOptions& options);

void check_finite(const char* name, double value);

}  // namespace scalesieve
