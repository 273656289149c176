// The description of Python's tifffile: {"shape": [5, 2, 64, 64], "axes": "TCYX"}, axes optional.
#include "image_io/text.h"
#include "image_io/tiff/dialects.h"

namespace scalesieve::io {
namespace {

/// What stands between `open` and `close` as the value of `key`; empty if there is no such value.
std::string_view value_of(std::string_view json, std::string_view key, char open, char close) {
  const std::size_t at = json.find(key);
  if (at == std::string_view::npos) return {};
  const std::size_t start = json.find_first_not_of(": \t\r\n", at + key.size());
  if (start == std::string_view::npos || json[start] != open) return {};
  json.remove_prefix(start + 1);
  return json.substr(0, json.find(close));
}

Axis::Kind kind_of(char letter) {
  switch (letter) {
    case 'Z':
      return Axis::Kind::depth;
    case 'C':
    case 'S':
      return Axis::Kind::channel;
    case 'T':
      return Axis::Kind::time;
    case 'Q':
    case 'I':
      return Axis::Kind::unnamed;
    default:
      return Axis::Kind::other;
  }
}

}  // namespace

void parse_tifffile(const PageFacts& facts, Stack& stack) {
  const std::vector<std::string> sizes =
      split(value_of(stack.description, "\"shape\"", '[', ']'), ',');
  const std::string_view letters = value_of(stack.description, "\"axes\"", '"', '"');
  stack.axes.clear();
  // The last sizes span one page, in whatever order.
  std::int64_t page_samples = facts.page.samples();
  for (std::size_t i = sizes.size(); i-- > 0;) {
    const std::int64_t size = to_integer(trimmed(sizes[i])).value_or(0);
    if (page_samples == 1) {
      stack.axes.push_back({kind_of(letters.size() == sizes.size() ? letters[i] : 'Q'), size});
    } else if (size > 0 && page_samples % size == 0) {
      page_samples /= size;
    } else {
      break;
    }
  }
  if (page_samples != 1) stack.mismatch = "gives another page size";
}

}  // namespace scalesieve::io
