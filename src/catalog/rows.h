// Ways through the table.
#pragma once

#include <type_traits>
#include <variant>

#include "src/catalog/table.h"

namespace scalesieve::catalog {

template <class Options>
using RowOf = Row<std::decay_t<Options>>;

template <class T>
inline constexpr bool is_variant = false;
template <class... Alternatives>
inline constexpr bool is_variant<std::variant<Alternatives...>> = true;

/// Calls `visit` with the struct that `options` is or holds, through any depth of variants.
template <class Options, class Visit>
auto visit_model(Options& options, Visit visit) {
  if constexpr (is_variant<std::remove_const_t<Options>>) {
    return std::visit([&](auto& held) { return visit_model(held, visit); }, options);
  } else {
    return visit(options);
  }
}

/// A row that knows its struct.
template <class ItsOptions>
struct RowWithOptions : Row<ItsOptions> {
  using Options = ItsOptions;
};

/// Calls `visit` with the row of each struct that an `Options` can hold, in order.
template <class Options, class Visit, std::size_t index = 0>
void for_each_row(Visit visit) {
  if constexpr (!is_variant<Options>) {
    visit(RowWithOptions<Options>{});
  } else if constexpr (index < std::variant_size_v<Options>) {
    for_each_row<std::variant_alternative_t<index, Options>>(visit);
    for_each_row<Options, Visit, index + 1>(visit);
  }
}

/// Calls `visit(option, member)` for each option of a struct.
template <class Options, class Visit>
void for_each_member(Options& options, Visit visit) {
  for_each(RowOf<Options>::options, [&](const auto& option) { visit(option, option.of(options)); });
}

/// Calls `visit` with a model's options, and then with those of its `filter` if it has one.
template <class Options, class Visit>
void visit_with_filter(Options& options, Visit visit) {
  visit_model(options, [&](auto& model) {
    visit(model);
    for_each_member(model, [&](const auto& /*option*/, auto& member) {
      if constexpr (is_variant<std::decay_t<decltype(member)>>) visit_model(member, visit);
    });
  });
}

/// What `run` returns, or an empty report if it returns nothing.
template <class Run>
Report report_of(Run run) {
  if constexpr (std::is_void_v<decltype(run())>) {
    run();
    return {};
  } else {
    return run();
  }
}

}  // namespace scalesieve::catalog
