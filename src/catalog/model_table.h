// The one table that joins each model's name to its options struct.
#pragma once

#include <scalesieve/catalog.h>

#include <variant>

namespace scalesieve::catalog {

using AnyOptions =
    std::variant<FilterOptions, EnhanceOptions, JointFilterOptions, VectorMedianOptions>;

/// `model` is an element of `models()`.
AnyOptions default_options(const ModelInfo& model);

/// The model whose options these are.
const ModelInfo& model_of(const FilterOptions& options);

/// By name or alias; null if there is none.
const ModelInfo* lookup_model(std::string_view name);

std::vector<std::string> smoothing_model_names();

}  // namespace scalesieve::catalog
