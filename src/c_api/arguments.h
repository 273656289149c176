// Turns C arguments into those of the C++ API. Everything here throws `InvalidArgument`.
#pragma once

#include <vector>

#include "src/c_api/layout.h"

struct scalesieve_workspace : scalesieve::Workspace {};

namespace scalesieve::c_api {

View read_view(const scalesieve_view* view, const char* name);
std::vector<View> read_views(const scalesieve_view* views, std::size_t count, const char* name);

/// The options of the smoothing model that `header` begins.
FilterOptions read_filter(const scalesieve_header& header);

/// Sets a member from its C twin. Bounds are left to `check`.
struct FromC {
  const char* name;

  void operator()(double c, double& member) const { member = c; }
  void operator()(std::int64_t c, bool& member) const { member = c != 0; }
  /// A count or an enum.
  template <class Integer>
  void operator()(std::int64_t c, Integer& member) const {
    if (c != static_cast<int>(c)) throw InvalidArgument(std::string(name) + " is out of range");
    member = static_cast<Integer>(c);
  }
  void operator()(double c, std::optional<double>& member) const {
    if (c != 0) member = c;
  }
  void operator()(const double* c, std::optional<double>& member) const {
    if (c != nullptr) member = *c;
  }
  void operator()(const scalesieve_spacing& c, Spacing& member) const { member = {c.x, c.y, c.z}; }
  void operator()(const scalesieve_view* c, std::optional<ConstView>& member) const {
    if (c != nullptr) member = read_view(c, name);
  }
  void operator()(const scalesieve_header* c, FilterOptions& member) const {
    if (c != nullptr) member = read_filter(*c);
  }
};

/// What the caller's struct lacks keeps its default.
template <class Options>
Options read_options(const typename catalog::Row<Options>::C* c) {
  static_assert(all_options<Options>(stays_out_of_padding),
                "a new C member is a double, an int64_t or a pointer, which padding cannot hold");
  static_assert(all_options<Options>(can_be_absent),
                "an optional number that may be 0 is a `const double*` in C");
  const Given given(c, catalog::Row<Options>::kind);
  Options options;
  catalog::for_each_member(options, [&](const auto& option, auto& member) {
    const auto& twin = option.of(given.members());
    if (given.has(twin)) FromC{option.name}(twin, member);
  });
  return options;
}

Execution to_execution(const Given<scalesieve_execution>& given);

}  // namespace scalesieve::c_api
