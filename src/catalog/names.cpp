#include "src/catalog/names.h"

#include <algorithm>

#include "src/catalog/rows.h"

namespace scalesieve::catalog {

std::string with_underscores(std::string_view name) {
  std::string result(name);
  std::replace(result.begin(), result.end(), '-', '_');
  return result;
}

std::string comma_separated(const Names& names) {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + name;
  return list;
}

Names choices_of(const Range& range) {
  Names names(range.choices.empty() ? 0 : 1);
  for (const char letter : range.choices) {
    if (letter == ',') {
      names.emplace_back();
    } else if (letter != ' ') {
      names.back() += letter;
    }
  }
  return names;
}

Names smoothing_model_names() {
  Names names;
  for_each_row<FilterOptions>([&](auto row) { names.emplace_back(row.name); });
  return names;
}

const ModelInfo* lookup_model(std::string_view name) {
  const std::string wanted = with_underscores(name);
  for (const ModelInfo& model : models()) {
    if (wanted == model.name || (!wanted.empty() && wanted == model.alias)) return &model;
  }
  return nullptr;
}

ModelOptions defaults_of(const ModelInfo& model) {
  ModelOptions defaults;
  for_each_row<ModelOptions>([&](auto row) {
    if (model.name == row.name) defaults = typename decltype(row)::Options{};
  });
  return defaults;
}

}  // namespace scalesieve::catalog
