#include <scalesieve/gauss_transform.h>

#include "src/c_api/call.h"

namespace c_api = scalesieve::c_api;

scalesieve_status scalesieve_gauss_transform(const scalesieve_view* points,
                                             const scalesieve_view* values,
                                             const scalesieve_view* output,
                                             const scalesieve_gauss_transform_options* options,
                                             const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    scalesieve::gauss_transform(
        c_api::read_view(points, "points"), c_api::read_view(values, "values"),
        c_api::read_view(output, "output"),
        c_api::read_options<scalesieve::GaussTransformOptions>(options), how);
  });
}

scalesieve_status scalesieve_grid_gauss_transform(
    const scalesieve_view* values, const scalesieve_view* output,
    const scalesieve_grid_gauss_transform_options* options, const scalesieve_execution* execution) {
  return c_api::call_filter(scalesieve::grid_gauss_transform, values, output, options, execution);
}
