#include <scalesieve/catalog.h>

#include "src/catalog/assign.h"
#include "src/checks.h"

namespace scalesieve {
namespace catalog {
namespace {

[[noreturn]] void refuse_option(const ModelOptions& options, const std::string& name) {
  std::string subject;
  Names offered;
  visit_with_filter(options, [&](const auto& model) {
    subject.append(subject.empty() ? "" : " with filter ").append(RowOf<decltype(model)>::name);
    for_each(RowOf<decltype(model)>::options,
             [&](const auto& option) { offered.emplace_back(option.name); });
  });
  Names owners;
  for (const ModelInfo& model : models()) {
    for (const OptionInfo& option : model.options) {
      if (option.name == name) owners.push_back(model.name);
    }
  }
  throw InvalidArgument(subject + " has no option '" + name + "'" +
                        (owners.empty() ? "" : " (it is for " + comma_separated(owners) + ")") +
                        "; its options are " + comma_separated(offered));
}

void apply_setting(ModelOptions& options, const std::string& name, const OptionValue& value) {
  bool found = false;
  visit_with_filter(options, [&](auto& model) {
    for_each_member(model, [&](const auto& option, auto& member) {
      if (found || name != option.name) return;
      Assign{option.name, option.range, value}(member);
      found = true;
    });
  });
  if (!found) refuse_option(options, name);
}

}  // namespace

ModelOptions configure(std::string_view model, const Settings& settings) {
  ModelOptions options = defaults_of(find_model(model));
  // The filter comes first, since it says which other options there are.
  for (const bool filters : {true, false}) {
    for (const auto& [name, value] : settings) {
      if ((name == "filter") == filters) apply_setting(options, with_underscores(name), value);
    }
  }
  check(options);
  visit_with_filter(options,
                    [](const auto& held) { RowOf<decltype(held)>::refuse_idle_settings(held); });
  return options;
}

}  // namespace catalog

Recipe::Recipe(std::string_view model, const Settings& settings)
    : options_(catalog::configure(model, settings)) {}

Report Recipe::run(const ConstView& input, const View& output, const Execution& execution) const {
  return catalog::visit_model(options_, [&](const auto& model) {
    return catalog::report_of(
        [&] { return catalog::RowOf<decltype(model)>::function(input, output, model, execution); });
  });
}

FilterOptions Recipe::filter_options() const {
  if (const auto* options = std::get_if<FilterOptions>(&options_)) return *options;
  throw InvalidArgument("a smoothing model is needed here: one of " +
                        catalog::comma_separated(catalog::smoothing_model_names()));
}

}  // namespace scalesieve
