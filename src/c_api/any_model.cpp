// The functions that can run any model, and so link them all.
#include <scalesieve/filters.h>

#include "src/c_api/call.h"

namespace c_api = scalesieve::c_api;

scalesieve_status scalesieve_filter(const scalesieve_view* input, const scalesieve_view* output,
                                    const scalesieve_header* options,
                                    const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    if (options == nullptr)
      throw scalesieve::InvalidArgument("options is null, and names no model");
    return scalesieve::filter(c_api::read_view(input, "input"), c_api::read_view(output, "output"),
                              c_api::read_filter(*options), how);
  });
}

scalesieve_status scalesieve_enhance(const scalesieve_view* input, const scalesieve_view* output,
                                     const scalesieve_enhance_options* options,
                                     const scalesieve_execution* execution) {
  return c_api::call_filter(scalesieve::enhance, input, output, options, execution);
}

scalesieve_status scalesieve_layers(const scalesieve_view* input, const scalesieve_view* outputs,
                                    size_t output_count, const scalesieve_layers_options* options,
                                    const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    scalesieve::layers(c_api::read_view(input, "input"),
                       c_api::read_views(outputs, output_count, "outputs"),
                       c_api::read_options(options), how);
  });
}
