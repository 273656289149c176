#include "cli/syntax.h"

#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

constexpr std::size_t line_width = 80;
constexpr std::size_t text_column = 26;

/// Goes on from a first line that is already `indent` columns long.
std::string wrapped(const std::string& text, std::size_t indent) {
  std::string lines;
  std::size_t column = indent;
  for (const std::string& word : io::split(text, ' ')) {
    if (column > indent && column + 1 + word.size() > line_width) {
      lines += "\n" + std::string(indent, ' ');
      column = indent;
    }
    const std::string spaced = column > indent ? " " + word : word;
    lines += spaced;
    column += spaced.size();
  }
  return lines + "\n";
}

std::string command_lines(const Words& lines) {
  std::string text;
  for (const std::string& line : lines) text += "  scalesieve " + line + "\n";
  return text;
}

}  // namespace

std::string help_entry(const std::string& term, const std::string& text) {
  const std::string start = "  " + term;
  const std::string gap = start.size() + 2 <= text_column
                              ? std::string(text_column - start.size(), ' ')
                              : "\n" + std::string(text_column, ' ');
  return start + gap + wrapped(text, text_column);
}

std::string help_text(const Syntax& syntax) {
  std::string text =
      "Usage:\n" + command_lines(syntax.usages) + "\n" + wrapped(syntax.description, 0);
  for (const OptionGroup& group : syntax.groups) {
    text += "\n" + group.title + ":\n";
    for (const Option& option : group.options) {
      text += help_entry(
          "--" + option.name + (option.value.empty() ? "" : " " + option.value),
          option.help +
              (option.default_text.empty() ? "" : " [default: " + option.default_text + "]"));
    }
  }
  return text + "\nExamples:\n" + command_lines(syntax.examples);
}

}  // namespace scalesieve::cli
