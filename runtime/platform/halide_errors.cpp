// What the compiled pipelines call when a check fails. Halide's own versions abort; these return a
// status. They ignore the arguments that only describe the fault, which the C ABI allows, so one
// definition serves every Halide release.
#include "runtime/contract.h"

namespace runtime = scalesieve::runtime;

extern "C" {

int scalesieve_halide_error_extern_stage_failed(void*, const char*, int status) { return status; }

// Pipelines word a failed requirement before they report it. Nobody reads the text.
char* scalesieve_halide_string_to_string(char* text, char*, const char*) { return text; }

#define SCALESIEVE_HALIDE_ERROR(name, status) \
  int scalesieve_halide_error_##name() { return runtime::status; }

SCALESIEVE_HALIDE_ERROR(out_of_memory, out_of_memory)
SCALESIEVE_HALIDE_ERROR(buffer_allocation_too_large, out_of_memory)
SCALESIEVE_HALIDE_ERROR(access_out_of_bounds, bad_argument)
SCALESIEVE_HALIDE_ERROR(bad_dimensions, bad_argument)
SCALESIEVE_HALIDE_ERROR(buffer_argument_is_null, bad_argument)
SCALESIEVE_HALIDE_ERROR(buffer_extents_negative, bad_argument)
SCALESIEVE_HALIDE_ERROR(buffer_extents_too_large, bad_argument)
SCALESIEVE_HALIDE_ERROR(constraint_violated, bad_argument)
SCALESIEVE_HALIDE_ERROR(constraints_make_required_region_smaller, bad_argument)
SCALESIEVE_HALIDE_ERROR(device_crop_failed, bad_argument)
SCALESIEVE_HALIDE_ERROR(device_dirty_with_no_device_support, bad_argument)
SCALESIEVE_HALIDE_ERROR(explicit_bounds_too_small, bad_argument)
SCALESIEVE_HALIDE_ERROR(host_is_null, bad_argument)
SCALESIEVE_HALIDE_ERROR(param_too_large_f64, bad_argument)
SCALESIEVE_HALIDE_ERROR(param_too_large_i64, bad_argument)
SCALESIEVE_HALIDE_ERROR(param_too_small_f64, bad_argument)
SCALESIEVE_HALIDE_ERROR(param_too_small_i64, bad_argument)
SCALESIEVE_HALIDE_ERROR(requirement_failed, bad_argument)
SCALESIEVE_HALIDE_ERROR(split_factor_not_positive, bad_argument)
SCALESIEVE_HALIDE_ERROR(storage_bound_too_small, bad_argument)

}  // extern "C"
