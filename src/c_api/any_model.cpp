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

scalesieve_status scalesieve_layers(const scalesieve_view* input, const scalesieve_view* outputs,
                                    size_t output_count, const scalesieve_layers_options* options,
                                    const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    auto settings = c_api::read_options<scalesieve::LayersOptions>(options);
    const c_api::Given given(options, SCALESIEVE_KIND_LAYERS);
    if (const auto& c = given.members(); given.has(c.sigma_count)) {
      if (c.sigmas == nullptr && c.sigma_count > 0)
        throw scalesieve::InvalidArgument("sigmas is null");
      settings.sigmas.assign(c.sigmas, c.sigmas + c.sigma_count);
    }
    scalesieve::layers(c_api::read_view(input, "input"),
                       c_api::read_views(outputs, output_count, "outputs"), settings, how);
  });
}
