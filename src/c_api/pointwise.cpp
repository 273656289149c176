#include <scalesieve/filters.h>

#include "src/c_api/call.h"

namespace c_api = scalesieve::c_api;

scalesieve_status scalesieve_recombine(const scalesieve_view* layers, size_t layer_count,
                                       const scalesieve_view* output,
                                       const scalesieve_recombine_options* options,
                                       const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    const std::vector<scalesieve::View> views = c_api::read_views(layers, layer_count, "layers");
    auto settings = c_api::read_options<scalesieve::RecombineOptions>(options);
    const c_api::Given given(options, SCALESIEVE_KIND_RECOMBINE);
    if (const double* gains = given.or_zero(&scalesieve_recombine_options::gains)) {
      settings.gains.assign(gains, gains + layer_count);
    }
    scalesieve::recombine({views.begin(), views.end()}, c_api::read_view(output, "output"),
                          settings, how);
  });
}

scalesieve_status scalesieve_convert(const scalesieve_view* input, const scalesieve_view* output,
                                     double gain, const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    scalesieve::convert(c_api::read_view(input, "input"), c_api::read_view(output, "output"), gain,
                        how);
  });
}
