// The only user of CLI11, which is slow to compile.
#include <CLI/CLI.hpp>

#include "cli/arguments.h"
#include "cli/errors.h"

namespace scalesieve::cli {

Arguments parse(const Words& words, const std::vector<OptionGroup>& groups) {
  Arguments arguments;
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  app.add_flag_callback("-h,--help", [&] { arguments.values["help"]; });
  for (const OptionGroup& group : groups) {
    for (const Option& option : group.options) {
      const std::string& name = option.name;
      if (option.value.empty()) {
        app.add_flag_callback("--" + name, [&arguments, name] { arguments.values[name]; });
        continue;
      }
      const auto keep = [&arguments, name](const CLI::results_t& given) {
        arguments.values[name] = given.back();
        return true;
      };
      app.add_option("--" + name, keep)->type_name(option.value)->take_last();
    }
  }
  // Paths are taken from the words left over, since a list option would split "[a,b].png".
  const auto end_of_options = std::find(words.begin(), words.end(), "--");
  try {
    app.parse(Words(std::make_reverse_iterator(end_of_options), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw UsageError(error.what());
  }
  for (const std::string& word : app.remaining()) {
    (word.size() > 1 && word[0] == '-' ? arguments.unknown : arguments.paths).push_back(word);
  }
  if (end_of_options != words.end()) {
    arguments.paths.insert(arguments.paths.end(), end_of_options + 1, words.end());
  }
  return arguments;
}

}  // namespace scalesieve::cli
