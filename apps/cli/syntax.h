// What a command accepts. Parsing, help and error messages are all made from this.
#pragma once

#include <string>
#include <vector>

namespace scalesieve::cli {

using Words = std::vector<std::string>;

struct Option {
  /// Without the leading dashes.
  std::string name;
  /// What stands for its value in the help; empty for a flag.
  std::string value;
  std::string help;
  /// The default as the help shows it, or empty.
  std::string default_text = {};
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct Syntax {
  /// As errors name the command: "blur", or "enhance --filter guided".
  std::string title;
  /// Usages and examples start after the program's name.
  Words usages;
  std::string description;
  std::vector<OptionGroup> groups;
  Words examples;
};

std::string help_text(const Syntax& syntax);

/// `term` and, beside it, `text` wrapped to the width of a terminal.
std::string help_entry(const std::string& term, const std::string& text);

}  // namespace scalesieve::cli
