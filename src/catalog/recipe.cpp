#include <scalesieve/catalog.h>
#include <scalesieve/filters.h>

#include <algorithm>

#include "src/catalog/model_table.h"
#include "src/catalog/option_fields.h"
#include "src/checks.h"

namespace scalesieve {
namespace {

using catalog::comma_separated;
using catalog::Field;
using catalog::Fields;
using catalog::fields_of;

[[noreturn]] void refuse_option(const std::string& subject, const std::string& name,
                                const Fields& fields) {
  std::vector<std::string> offered;
  for (const Field& field : fields) offered.emplace_back(field.name);
  std::vector<std::string> owners;
  for (const ModelInfo& model : models()) {
    for (const OptionInfo& option : model.options) {
      if (option.name == name) owners.push_back(model.name);
    }
  }
  throw InvalidArgument(subject + " has no option '" + name + "'" +
                        (owners.empty() ? "" : " (it is for " + comma_separated(owners) + ")") +
                        "; its options are " + comma_separated(offered));
}

// A later setting replaces an earlier one of the same name.
void apply_settings(const Settings& settings, const Fields& fields, const std::string& subject) {
  for (const auto& setting : settings) {
    const std::string name = catalog::with_underscores(setting.first);
    const auto field = std::find_if(fields.begin(), fields.end(),
                                    [&](const Field& candidate) { return name == candidate.name; });
    if (field == fields.end()) refuse_option(subject, name, fields);
    catalog::assign(*field, setting.second);
  }
}

// A setting that the chosen smoother and restorer would ignore is most likely a mistake.
void refuse_idle_settings(const FilterOptions& filter) {
  const auto* options = std::get_if<SmoothRestoreOptions>(&filter);
  if (options == nullptr) return;
  const SmoothRestoreOptions defaults;
  const bool geodesic = options->restorer == Restorer::geodesic;
  const bool windowed =
      options->restorer == Restorer::range || options->restorer == Restorer::separable;
  const auto require = [](bool used, bool changed, const std::string& name, const char* user) {
    if (changed && !used) throw InvalidArgument(name + " is used only by the " + user);
  };
  require(windowed || options->smoother == Smoother::gaussian, options->radius != defaults.radius,
          "radius", "gaussian smoother and the range and separable restorers");
  require(windowed, options->range_sigma != defaults.range_sigma, "range_sigma",
          "range and separable restorers");
  require(geodesic, options->phi != defaults.phi, "phi", "geodesic restorer");
  require(geodesic, options->passes != defaults.passes, "passes", "geodesic restorer");
}

FilterOptions filter_named(const OptionValue& value) {
  const auto* name = std::get_if<std::string>(&value);
  const ModelInfo* model = name != nullptr ? catalog::lookup_model(*name) : nullptr;
  if (model == nullptr || !model->smooths) {
    throw InvalidArgument("filter must be one of " +
                          comma_separated(catalog::smoothing_model_names()) +
                          (name != nullptr ? ", not '" + *name + "'" : ""));
  }
  return std::get<FilterOptions>(catalog::default_options(*model));
}

template <class Options>
void configure(Options& options, const Settings& settings, const std::string& model) {
  apply_settings(settings, fields_of(options), model);
  check(options);
  if constexpr (std::is_same_v<Options, FilterOptions>) refuse_idle_settings(options);
}

void configure(EnhanceOptions& options, const Settings& settings, const std::string& model) {
  Settings others;
  for (const auto& setting : settings) {
    if (setting.first == "filter") {
      options.filter = filter_named(setting.second);
    } else {
      others.push_back(setting);
    }
  }
  Fields fields = fields_of(options);
  for (Field& field : fields_of(options.filter)) fields.push_back(std::move(field));
  apply_settings(others, fields, model + " with filter " + catalog::model_of(options.filter).name);
  check(options);
  refuse_idle_settings(options.filter);
}

struct Runner {
  const ConstView& input;
  const View& output;
  const Execution& execution;

  Report operator()(const FilterOptions& options) const {
    return filter(input, output, options, execution);
  }
  Report operator()(const EnhanceOptions& options) const {
    return enhance(input, output, options, execution);
  }
  Report operator()(const JointFilterOptions& options) const {
    joint_filter(input, output, options, execution);
    return {};
  }
  Report operator()(const VectorMedianOptions& options) const {
    vector_median(input, output, options, execution);
    return {};
  }
};

}  // namespace

Recipe::Recipe(std::string_view model, const Settings& settings) {
  const ModelInfo& info = find_model(model);
  options_ = catalog::default_options(info);
  std::visit([&](auto& options) { configure(options, settings, info.name); }, options_);
}

Report Recipe::run(const ConstView& input, const View& output, const Execution& execution) const {
  return std::visit(Runner{input, output, execution}, options_);
}

FilterOptions Recipe::filter_options() const {
  if (const auto* options = std::get_if<FilterOptions>(&options_)) return *options;
  throw InvalidArgument("a smoothing model is needed here: one of " +
                        comma_separated(catalog::smoothing_model_names()));
}

}  // namespace scalesieve
