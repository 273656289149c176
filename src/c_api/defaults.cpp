// The C structs' defaults, read from the C++ structs.
#include <algorithm>
#include <cstring>

#include "src/catalog/rows.h"

namespace scalesieve::c_api {
namespace {

// What the C++ structs leave absent stays zero or null.
template <class T, class Twin>
void to_c(const T& member, Twin& twin) {
  if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
    twin = static_cast<Twin>(member);
  } else if constexpr (std::is_same_v<T, Spacing>) {
    twin = {member.x, member.y, member.z};
  }
}

template <class Options>
void write_defaults(void* object, int kind, std::size_t size) {
  if (kind != catalog::Row<Options>::kind) return;
  static const Options defaults;  // static, since `sigmas` points into it
  typename catalog::Row<Options>::C c{};
  catalog::for_each_member(
      defaults, [&](const auto& option, const auto& member) { to_c(member, option.of(c)); });
  if constexpr (std::is_same_v<Options, LayersOptions>) {
    c.sigmas = defaults.sigmas.data();
    c.sigma_count = defaults.sigmas.size();
  }
  std::memcpy(object, &c, std::min(size, sizeof c));
}

}  // namespace
}  // namespace scalesieve::c_api

void scalesieve_set_defaults(void* object, int kind, size_t size) {
  using namespace scalesieve;
  if (object == nullptr || size < sizeof(scalesieve_header)) return;
  // Zeros are the defaults of scalesieve_execution.
  std::memset(object, 0, size);
  catalog::for_each_row<catalog::AnyOptions>([&](auto row) {
    c_api::write_defaults<typename decltype(row)::Options>(object, kind, size);
  });
  const scalesieve_header header = {kind, static_cast<unsigned>(size)};
  std::memcpy(object, &header, sizeof header);
}
