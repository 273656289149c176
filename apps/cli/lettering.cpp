#include "cli/lettering.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <string_view>

#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

struct Glyph {
  std::string_view character;
  /// From the top, five dots and a blank each.
  std::string_view rows;
};

constexpr std::ptrdiff_t advance = 6;

constexpr std::array<Glyph, 40> glyphs = {{
    {"a", "..... ..... .###. ....# .#### #...# .####"},
    {"b", "#.... #.... ####. #...# #...# #...# ####."},
    {"c", "..... ..... .#### #.... #.... #.... .####"},
    {"d", "....# ....# .#### #...# #...# #...# .####"},
    {"e", "..... ..... .###. #...# ##### #.... .####"},
    {"f", "..### .#... ####. .#... .#... .#... .#..."},
    {"g", "..... ..... .#### #...# #...# #...# .#### ....# .###."},
    {"h", "#.... #.... ####. #...# #...# #...# #...#"},
    {"i", "..#.. ..... .##.. ..#.. ..#.. ..#.. .###."},
    {"j", "...#. ..... ..##. ...#. ...#. ...#. ...#. ...#. ###.."},
    {"k", "#.... #.... #..#. #.#.. ###.. #..#. #...#"},
    {"l", ".##.. ..#.. ..#.. ..#.. ..#.. ..#.. ...##"},
    {"m", "..... ..... ####. #.#.# #.#.# #.#.# #.#.#"},
    {"n", "..... ..... ####. #...# #...# #...# #...#"},
    {"o", "..... ..... .###. #...# #...# #...# .###."},
    {"p", "..... ..... ####. #...# #...# #...# ####. #.... #...."},
    {"q", "..... ..... .#### #...# #...# #...# .#### ....# ....#"},
    {"r", "..... ..... #.### ##... #.... #.... #...."},
    {"s", "..... ..... .#### #.... .###. ....# ####."},
    {"t", ".#... .#... ####. .#... .#... .#... ..###"},
    {"u", "..... ..... #...# #...# #...# #...# .####"},
    {"v", "..... ..... #...# #...# .#.#. .#.#. ..#.."},
    {"w", "..... ..... #...# #.#.# #.#.# #.#.# .#.#."},
    {"x", "..... ..... #...# .#.#. ..#.. .#.#. #...#"},
    {"y", "..... ..... #...# #...# #...# #...# .#### ....# .###."},
    {"z", "..... ..... ##### ...#. ..#.. .#... #####"},
    {"0", ".###. #...# #...# #...# #...# #...# .###."},
    {"1", "..#.. .##.. #.#.. ..#.. ..#.. ..#.. #####"},
    {"2", ".###. #...# ....# ..##. .#... #.... #####"},
    {"3", "####. ....# ....# .###. ....# ....# ####."},
    {"4", "...#. ..##. .#.#. #..#. ##### ...#. ...#."},
    {"5", "##### #.... ####. ....# ....# ....# ####."},
    {"6", ".###. #.... #.... ####. #...# #...# .###."},
    {"7", "##### ....# ...#. ...#. ..#.. ..#.. ..#.."},
    {"8", ".###. #...# #...# .###. #...# #...# .###."},
    {"9", ".###. #...# #...# .#### ....# ....# .###."},
    {".", "..... ..... ..... ..... ..... .##.. .##.."},
    {"-", "..... ..... ..... ..... .###."},
    {"+", "..... ..... ..#.. ..#.. ##### ..#.. ..#.."},
    {"σ", "..... ..... .#### #..#. #..#. #..#. .##.."},
}};

/// The rows of each character of UTF-8 text.
std::vector<std::string_view> glyphs_of(std::string_view text) {
  std::vector<std::string_view> found;
  while (!text.empty()) {
    const auto* glyph = std::find_if(glyphs.begin(), glyphs.end(), [&](const Glyph& each) {
      return io::starts_with(text, each.character);
    });
    found.push_back(glyph == glyphs.end() ? "" : glyph->rows);
    text.remove_prefix(glyph == glyphs.end() ? 1 : glyph->character.size());
  }
  return found;
}

}  // namespace

std::ptrdiff_t text_width(const std::string& text) {
  return advance * static_cast<std::ptrdiff_t>(glyphs_of(text).size());
}

void draw_text(const std::string& text, std::ptrdiff_t left, std::ptrdiff_t top,
               std::ptrdiff_t scale, io::Image& image) {
  for (const std::string_view rows : glyphs_of(text)) {
    for (std::ptrdiff_t dot = 0; dot < static_cast<std::ptrdiff_t>(rows.size()); ++dot) {
      for (std::ptrdiff_t y = 0; rows[dot] == '#' && y < scale; ++y) {
        std::memset(
            image.view().address(left + dot % advance * scale, top + dot / advance * scale + y), 0,
            scale * image.pixel_bytes());
      }
    }
    left += advance * scale;
  }
}

}  // namespace scalesieve::cli
