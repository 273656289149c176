#include "src/catalog/field.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace scalesieve::catalog {
namespace {

struct Describer {
  OptionInfo& info;

  void set(OptionKind kind, OptionValue value) const {
    info.kind = kind;
    info.default_value = std::move(value);
  }

  void operator()(const bool* member) const { set(OptionKind::flag, *member); }
  void operator()(const int* member) const {
    set(OptionKind::integer, static_cast<double>(*member));
  }
  void operator()(const double* member) const { set(OptionKind::number, *member); }
  void operator()(const std::optional<double>* member) const {
    set(OptionKind::number, *member ? OptionValue(**member) : OptionValue());
  }
  void operator()(const Choice& choice) const {
    set(OptionKind::choice, choice.names[choice.selected]);
    info.choices = choice.names;
  }
  void operator()(const std::optional<ConstView>* /*member*/) const { set(OptionKind::image, {}); }
  void operator()(const Spacing* member) const { set(OptionKind::spacing, *member); }
};

struct Assigner {
  const char* name;
  const OptionValue& value;

  [[noreturn]] void refuse(const std::string& wanted) const {
    throw InvalidArgument(std::string(name) + " must be " + wanted);
  }

  template <class T>
  [[nodiscard]] T as(const std::string& wanted) const {
    if (!std::holds_alternative<T>(value)) refuse(wanted);
    return std::get<T>(value);
  }

  template <class T>
  [[nodiscard]] std::optional<T> as_optional(const std::string& wanted) const {
    if (std::holds_alternative<std::monostate>(value)) return std::nullopt;
    return as<T>(wanted);
  }

  void operator()(bool* member) const { *member = as<bool>("true or false"); }
  void operator()(int* member) const {
    const auto number = as<double>("a whole number");
    if (number != std::floor(number)) refuse("a whole number");
    constexpr int largest = std::numeric_limits<int>::max();
    if (std::abs(number) > largest) refuse("at most " + std::to_string(largest) + " in size");
    *member = static_cast<int>(number);
  }
  void operator()(double* member) const { *member = as<double>("a number"); }
  void operator()(std::optional<double>* member) const {
    *member = as_optional<double>("a number");
  }
  void operator()(const Choice& choice) const {
    const std::string wanted = "one of " + comma_separated(choice.names);
    const auto given = as<std::string>(wanted);
    const auto found = std::find(choice.names.begin(), choice.names.end(), with_underscores(given));
    if (found == choice.names.end()) refuse(wanted + ", not '" + given + "'");
    choice.select(found - choice.names.begin());
  }
  void operator()(std::optional<ConstView>* member) const {
    *member = as_optional<ConstView>("an image");
  }
  void operator()(Spacing* member) const { *member = as<Spacing>("one number an axis"); }
};

}  // namespace

std::vector<OptionInfo> describe(const Fields& fields) {
  std::vector<OptionInfo> options;
  for (const Field& field : fields) {
    OptionInfo& info = options.emplace_back();
    info.name = field.name;
    info.help = field.help;
    std::visit(Describer{info}, field.member);
  }
  return options;
}

void assign(const Field& field, const OptionValue& value) {
  std::visit(Assigner{field.name, value}, field.member);
}

std::string with_underscores(std::string_view name) {
  std::string result(name);
  std::replace(result.begin(), result.end(), '-', '_');
  return result;
}

std::string comma_separated(const std::vector<std::string>& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  return list;
}

}  // namespace scalesieve::catalog
