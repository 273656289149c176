#include <scalesieve/errors.h>

#include <cstdio>
#include <new>

#include "src/c_api/call.h"

namespace scalesieve::c_api {
namespace {

// A fixed buffer, so that running out of memory can be reported too.
thread_local char last_error[512];

scalesieve_status record(scalesieve_status status, const char* message) {
  std::snprintf(last_error, sizeof last_error, "%s", message);
  return status;
}

}  // namespace

scalesieve_status record_failure() {
  try {
    throw;
  } catch (const InvalidArgument& error) {
    return record(SCALESIEVE_INVALID_ARGUMENT, error.what());
  } catch (const OutOfMemory& error) {
    return record(SCALESIEVE_OUT_OF_MEMORY, error.what());
  } catch (const std::bad_alloc&) {
    return record(SCALESIEVE_OUT_OF_MEMORY, "out of memory");
  } catch (const Cancelled& error) {
    return record(SCALESIEVE_CANCELLED, error.what());
  } catch (const std::exception& error) {
    return record(SCALESIEVE_FAILED, error.what());
  }
}

}  // namespace scalesieve::c_api

const char* scalesieve_last_error() { return scalesieve::c_api::last_error; }

const char* scalesieve_status_name(scalesieve_status status) {
  switch (status) {
    case SCALESIEVE_OK:
      return "ok";
    case SCALESIEVE_INVALID_ARGUMENT:
      return "invalid argument";
    case SCALESIEVE_OUT_OF_MEMORY:
      return "out of memory";
    case SCALESIEVE_CANCELLED:
      return "cancelled";
    default:
      return "failed";
  }
}
