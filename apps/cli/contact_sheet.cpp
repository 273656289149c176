#include "cli/contact_sheet.h"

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
constexpr std::ptrdiff_t text_height = 9;

/// A small built-in font, so that the command needs no font file. Any other character is a blank.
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

/// In pixels at scale 1.
std::ptrdiff_t text_width(const std::string& text) {
  return advance * static_cast<std::ptrdiff_t>(glyphs_of(text).size());
}

/// In black on an 8-bit image that has room for it.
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

}  // namespace

io::Image contact_sheet(const std::vector<Tile>& tiles, std::size_t columns) {
  constexpr std::ptrdiff_t gap = 6;
  const Shape& tile = tiles.front().picture.shape();
  std::ptrdiff_t widest_caption = 0;
  for (const Tile& each : tiles)
    widest_caption = std::max(widest_caption, text_width(each.caption));
  const std::ptrdiff_t scale = 2 * widest_caption <= tile.width ? 2 : 1;
  const std::ptrdiff_t caption_height = (text_height + 1) * scale;
  const std::ptrdiff_t cell_width = std::max(tile.width, widest_caption) + gap;
  const std::ptrdiff_t cell_height = caption_height + tile.height + gap;
  const auto across = static_cast<std::ptrdiff_t>(columns);
  const auto count = static_cast<std::ptrdiff_t>(tiles.size());

  io::Image sheet({gap + across * cell_width, gap + (count + across - 1) / across * cell_height, 3},
                  io::SampleFormat::uint8, tiles.front().picture.metadata);
  std::memset(sheet.row(0), 255, sheet.bytes());
  for (std::ptrdiff_t i = 0; i < count; ++i) {
    const std::ptrdiff_t left = gap + i % across * cell_width;
    const std::ptrdiff_t top = gap + i / across * cell_height;
    draw_text(tiles[i].caption, left, top, scale, sheet);
    for (std::ptrdiff_t y = 0; y < tile.height; ++y) {
      std::memcpy(sheet.view().address(left, top + caption_height + y), tiles[i].picture.row(y),
                  tiles[i].picture.row_bytes());
    }
  }
  return sheet;
}

}  // namespace scalesieve::cli
