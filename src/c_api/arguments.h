// Turns C arguments into those of the C++ API. Everything here throws `InvalidArgument`.
#pragma once

#include <scalesieve/execution.h>
#include <scalesieve/scalesieve_c.h>

#include <string>
#include <vector>

#include "src/c_api/members.h"

struct scalesieve_workspace : scalesieve::Workspace {};

namespace scalesieve::c_api {

View read_view(const scalesieve_view* view, const char* name);
std::vector<View> read_views(const scalesieve_view* views, std::size_t count, const char* name);

/// The options of the smoothing model that `header` begins.
FilterOptions read_filter(const scalesieve_header& header);

/// Fills `copy`, of this release's `size`, from a caller's struct, which may be an older, shorter
/// one, or null. What is missing gets its default.
void read_struct(const void* given, void* copy, int kind, std::size_t size);

struct FromC {
  template <class T>
  void operator()(const T& c, T& member) const {
    member = c;
  }
  void operator()(double c, std::optional<double>& member) const {
    if (c != 0) member = c;
  }
  void operator()(const scalesieve_spacing& c, Spacing& member) const { member = {c.x, c.y, c.z}; }
  void operator()(const scalesieve_view* c, std::optional<ConstView>& member,
                  const char* name) const {
    if (c != nullptr) member = read_view(c, name);
  }
  void operator()(const scalesieve_header* c, FilterOptions& member) const {
    if (c != nullptr) member = read_filter(*c);
  }
  void operator()(const double* c, std::size_t count, std::vector<double>& member) const {
    if (c == nullptr && count > 0) throw InvalidArgument("sigmas is null");
    member.assign(c, c + count);
  }
  template <class Enum>
  void operator()(int c, Enum& member, Enum last, const char* name) const {
    if (c < 0 || c > static_cast<int>(last)) {
      throw InvalidArgument(std::string(name) + " has the unknown value " + std::to_string(c));
    }
    member = static_cast<Enum>(c);
  }
};

template <class C>
typename Twin<C>::Options read_options(const C* given) {
  C c;
  read_struct(given, &c, Twin<C>::kind, sizeof c);
  typename Twin<C>::Options options;
  Twin<C>::pair(FromC{}, c, options);
  return options;
}

scalesieve_execution read_execution(const scalesieve_execution* given);

/// The result refers to `c`.
Execution to_execution(const scalesieve_execution& c);

}  // namespace scalesieve::c_api
