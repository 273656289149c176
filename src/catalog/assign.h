// Sets a member of an options struct from an `OptionValue`.
#pragma once

#include <algorithm>
#include <cmath>

#include "src/catalog/names.h"
#include "src/catalog/rows.h"

namespace scalesieve::catalog {

/// Throws `InvalidArgument` for a value of the wrong kind. Bounds are left to `check`.
struct Assign {
  const char* name;
  const Range& range;
  const OptionValue& value;

  void operator()(bool& member) const { member = as<bool>("true or false"); }
  void operator()(int& member) const {
    const auto number = as<double>("a whole number");
    if (number != std::floor(number)) refuse("a whole number");
    constexpr int largest = std::numeric_limits<int>::max();
    if (std::abs(number) > largest) refuse("at most " + std::to_string(largest) + " in size");
    member = static_cast<int>(number);
  }
  void operator()(double& member) const { member = as<double>("a number"); }
  void operator()(ConstView& member) const { member = as<ConstView>("an image"); }
  void operator()(Spacing& member) const { member = as<Spacing>("one number an axis"); }

  template <class T>
  void operator()(std::optional<T>& member) const {
    member.reset();
    if (!std::holds_alternative<std::monostate>(value)) (*this)(member.emplace());
  }

  template <class Enum, class = std::enable_if_t<std::is_enum_v<Enum>>>
  void operator()(Enum& member) const {
    member = static_cast<Enum>(index_among(choices_of(range)));
  }

  void operator()(FilterOptions& member) const {
    const std::string wanted = "one of " + comma_separated(smoothing_model_names());
    const auto given = as<std::string>(wanted);
    const ModelInfo* model = lookup_model(given);
    if (model == nullptr || !model->smooths) refuse(wanted + ", not '" + given + "'");
    member = std::get<FilterOptions>(defaults_of(*model));
  }

  [[noreturn]] void refuse(const std::string& wanted) const {
    throw InvalidArgument(std::string(name) + " must be " + wanted);
  }

  template <class T>
  [[nodiscard]] T as(const std::string& wanted) const {
    if (!std::holds_alternative<T>(value)) refuse(wanted);
    return std::get<T>(value);
  }

  [[nodiscard]] std::ptrdiff_t index_among(const Names& choices) const {
    const std::string wanted = "one of " + comma_separated(choices);
    const auto given = as<std::string>(wanted);
    const auto found = std::find(choices.begin(), choices.end(), with_underscores(given));
    if (found == choices.end()) refuse(wanted + ", not '" + given + "'");
    return found - choices.begin();
  }
};

}  // namespace scalesieve::catalog
