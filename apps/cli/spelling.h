// Names as the command line spells them.
#pragma once

#include <string>

#include "cli/syntax.h"

namespace scalesieve::cli {

/// The library writes with underscores what the command writes with dashes.
std::string dashed(std::string text);

/// "; did you mean PREFIXNAME?" for the name that `typed` most likely stands for, or just ";".
std::string suggestion(const std::string& typed, const Words& names,
                       const std::string& prefix = "");

}  // namespace scalesieve::cli
