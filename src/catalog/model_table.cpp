#include "src/catalog/model_table.h"

#include <array>
#include <type_traits>

#include "src/catalog/option_fields.h"

namespace scalesieve {
namespace catalog {
namespace {

struct Row {
  const char* name;
  const char* alias;
  const char* summary;
  AnyOptions defaults;
};

// The smoothing models come first, in the order of FilterOptions' alternatives.
constexpr std::array<Row, 10> rows = {{
    {"blur", "", "Blur with the exact L1 Gaussian kernel, at the same cost for any sigma",
     BlurOptions{}},
    {"edge_aware", "", "Smooth between edges, whatever their size", EdgeAwareOptions{}},
    {"guided", "", "Fit the image as a locally linear function of a guide", GuidedOptions{}},
    {"rolling_guidance", "rg", "Remove small structures; large edges stay sharp, corners round off",
     RollingGuidanceOptions{}},
    {"smooth_restore", "sir", "Remove small structures; corners stay, some contrast is lost",
     SmoothRestoreOptions{}},
    {"alternating_guidance", "ag", "Remove small structures; both corners and contrast stay",
     AlternatingGuidanceOptions{}},
    {"adaptive_guidance", "", "Remove small structures with a guided filter that converges evenly",
     AdaptiveGuidanceOptions{}},
    {"enhance", "", "Scale the detail that a smoothing model removes", EnhanceOptions{}},
    {"joint_filter", "", "Average along geodesics of a guide, with the edge weight given directly",
     JointFilterOptions{}},
    {"vector_median", "", "Take the most central pixel of each 3x3 (3x3x3) window",
     VectorMedianOptions{}},
}};

bool iterates(const FilterOptions& options) {
  return std::visit(
      [](const auto& held) {
        return std::is_base_of_v<IterationOptions, std::decay_t<decltype(held)>>;
      },
      options);
}

ModelInfo describe_model(const Row& row) {
  AnyOptions options = row.defaults;
  ModelInfo model{row.name, row.alias, row.summary,
                  describe(std::visit([](auto& held) { return fields_of(held); }, options))};
  if (const auto* smoothing = std::get_if<FilterOptions>(&options)) {
    model.smooths = true;
    model.iterates = iterates(*smoothing);
  } else if (const auto* enhancing = std::get_if<EnhanceOptions>(&options)) {
    model.options.insert(
        model.options.begin(),
        {"filter", OptionKind::choice, "the model that makes the base layer; its options apply too",
         std::string(rows[enhancing->filter.index()].name), smoothing_model_names()});
  }
  return model;
}

}  // namespace

AnyOptions default_options(const ModelInfo& model) {
  return rows[&model - models().data()].defaults;
}

const ModelInfo& model_of(const FilterOptions& options) { return models()[options.index()]; }

const ModelInfo* lookup_model(std::string_view name) {
  const std::string wanted = with_underscores(name);
  for (const ModelInfo& model : models()) {
    if (wanted == model.name || (!wanted.empty() && wanted == model.alias)) return &model;
  }
  return nullptr;
}

std::vector<std::string> smoothing_model_names() {
  std::vector<std::string> names;
  for (const Row& row : rows) {
    if (std::holds_alternative<FilterOptions>(row.defaults)) names.emplace_back(row.name);
  }
  return names;
}

}  // namespace catalog

const std::vector<ModelInfo>& models() {
  static const std::vector<ModelInfo> all = [] {
    std::vector<ModelInfo> described;
    described.reserve(catalog::rows.size());
    for (const catalog::Row& row : catalog::rows) described.push_back(catalog::describe_model(row));
    return described;
  }();
  return all;
}

const ModelInfo& find_model(std::string_view name) {
  if (const ModelInfo* model = catalog::lookup_model(name)) return *model;
  std::vector<std::string> names;
  for (const ModelInfo& model : models()) names.push_back(model.name);
  throw InvalidArgument("unknown model '" + std::string(name) + "'; the models are " +
                        catalog::comma_separated(names));
}

}  // namespace scalesieve
