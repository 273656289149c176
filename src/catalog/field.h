// One member of an options struct, readable and writable as an `OptionValue`.
#pragma once

#include <scalesieve/catalog.h>

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace scalesieve::catalog {

/// An enum member, by the names of its values in order.
struct Choice {
  template <class Enum>
  Choice(Enum* member, std::vector<std::string> value_names)
      : names(std::move(value_names)),
        selected(static_cast<std::size_t>(*member)),
        select([member](std::size_t index) { *member = static_cast<Enum>(index); }) {}

  std::vector<std::string> names;
  std::size_t selected;
  std::function<void(std::size_t)> select;
};

struct Field {
  const char* name;
  std::variant<bool*, int*, double*, std::optional<double>*, Choice, std::optional<ConstView>*,
               Spacing*>
      member;
  const char* help;
};

using Fields = std::vector<Field>;

/// Describes the fields, with their present values as the defaults.
std::vector<OptionInfo> describe(const Fields& fields);

/// Throws `InvalidArgument` for a value of the wrong kind. Ranges are left to `check`.
void assign(const Field& field, const OptionValue& value);

std::string with_underscores(std::string_view name);

/// "a, b, c"
std::string comma_separated(const std::vector<std::string>& names);

}  // namespace scalesieve::catalog
