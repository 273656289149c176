// The name and help of every option. The fields point into the struct that they were taken from.
#pragma once

#include <scalesieve/options.h>

#include "src/catalog/field.h"

namespace scalesieve::catalog {

Fields fields_of(BlurOptions& options);
Fields fields_of(EdgeAwareOptions& options);
Fields fields_of(GuidedOptions& options);
Fields fields_of(ScaleAwareOptions& options);
Fields fields_of(SmoothRestoreOptions& options);
Fields fields_of(AdaptiveGuidanceOptions& options);
Fields fields_of(JointFilterOptions& options);
Fields fields_of(VectorMedianOptions& options);

/// Those of the model that `options` holds.
Fields fields_of(FilterOptions& options);

/// Without `filter`, which selects further fields, and without those.
Fields fields_of(EnhanceOptions& options);

}  // namespace scalesieve::catalog
