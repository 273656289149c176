// Build facts, workspaces and statistics.
#include <scalesieve/build_info.h>
#include <scalesieve/statistics.h>

#include "src/c_api/call.h"

namespace c_api = scalesieve::c_api;

namespace {

const char* build_fact(std::string scalesieve::BuildInfo::*fact) {
  const char* text = "";
  c_api::call(nullptr, [&](const scalesieve::Execution& /*execution*/) {
    static const scalesieve::BuildInfo info = scalesieve::build_info();
    text = (info.*fact).c_str();
  });
  return text;
}

}  // namespace

const char* scalesieve_version() { return build_fact(&scalesieve::BuildInfo::version); }

const char* scalesieve_target() { return build_fact(&scalesieve::BuildInfo::target); }

scalesieve_workspace* scalesieve_workspace_create() {
  try {
    return new scalesieve_workspace();
  } catch (const std::exception&) {
    c_api::record_failure();
    return nullptr;
  }
}

void scalesieve_workspace_destroy(scalesieve_workspace* workspace) { delete workspace; }

size_t scalesieve_workspace_bytes(const scalesieve_workspace* workspace) {
  return workspace != nullptr ? workspace->bytes() : 0;
}

void scalesieve_workspace_release(scalesieve_workspace* workspace) {
  if (workspace == nullptr) return;
  c_api::call(nullptr, [&](const scalesieve::Execution& /*execution*/) { workspace->release(); });
}

scalesieve_status scalesieve_statistics(const scalesieve_view* image,
                                        scalesieve_image_statistics* result,
                                        const scalesieve_execution* execution) {
  return c_api::call(execution, [&](const scalesieve::Execution& how) {
    if (result == nullptr) throw scalesieve::InvalidArgument("result is null");
    const auto found = scalesieve::statistics(c_api::read_view(image, "image"), how);
    *result = {found.minimum,   found.maximum, found.mean,
               found.deviation, found.range(), found.contrast()};
  });
}
