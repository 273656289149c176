// What the Gauss transforms ask of their arguments. Each throws `InvalidArgument`, naming one.
#pragma once

#include <scalesieve/gauss_transform.h>

namespace scalesieve::transforms {

void check(const ConstView& points, const ConstView& values, const View& output,
           const GaussTransformOptions& options);
void check(const ConstView& values, const View& output, const GridGaussTransformOptions& options);

}  // namespace scalesieve::transforms
