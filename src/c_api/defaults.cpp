// The C structs' defaults, read from the C++ structs.
#include <algorithm>
#include <cstring>

#include "src/c_api/members.h"

namespace scalesieve::c_api {
namespace {

// What the C++ structs leave absent stays zero or null.
struct ToC {
  template <class T>
  void operator()(T& c, const T& member) const {
    c = member;
  }
  void operator()(double& c, const std::optional<double>& member) const { c = member.value_or(0); }
  void operator()(scalesieve_spacing& c, const Spacing& member) const {
    c = {member.x, member.y, member.z};
  }
  void operator()(const scalesieve_view* /*c*/, const std::optional<ConstView>& /*member*/,
                  const char* /*name*/) const {}
  void operator()(const scalesieve_header* /*c*/, const FilterOptions& /*member*/) const {}
  void operator()(const double*& c, std::size_t& count, const std::vector<double>& member) const {
    c = member.data();
    count = member.size();
  }
  template <class Enum>
  void operator()(int& c, Enum member, Enum /*last*/, const char* /*name*/) const {
    c = static_cast<int>(member);
  }
};

template <class C>
void write_if_kind(void* object, int kind, std::size_t size) {
  if (kind != Twin<C>::kind) return;
  static typename Twin<C>::Options defaults;  // static, since `sigmas` points into it
  C c{};
  Twin<C>::pair(ToC{}, c, defaults);
  std::memcpy(object, &c, std::min(size, sizeof c));
}

template <class... C>
void write_defaults(void* object, int kind, std::size_t size) {
  (write_if_kind<C>(object, kind, size), ...);
}

}  // namespace
}  // namespace scalesieve::c_api

void scalesieve_set_defaults(void* object, int kind, size_t size) {
  if (object == nullptr || size < sizeof(scalesieve_header)) return;
  // Zeros are the defaults of scalesieve_execution.
  std::memset(object, 0, size);
  scalesieve::c_api::write_defaults<
      scalesieve_blur_options, scalesieve_edge_aware_options, scalesieve_guided_options,
      scalesieve_rolling_guidance_options, scalesieve_smooth_restore_options,
      scalesieve_alternating_guidance_options, scalesieve_adaptive_guidance_options,
      scalesieve_enhance_options, scalesieve_layers_options, scalesieve_recombine_options,
      scalesieve_joint_filter_options, scalesieve_vector_median_options,
      scalesieve_gauss_transform_options, scalesieve_grid_gauss_transform_options>(object, kind,
                                                                                   size);
  const scalesieve_header header = {kind, static_cast<unsigned>(size)};
  std::memcpy(object, &header, sizeof header);
}
