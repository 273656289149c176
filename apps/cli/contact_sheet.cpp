#include "cli/contact_sheet.h"

#include <algorithm>
#include <cstring>

#include "cli/lettering.h"

namespace scalesieve::cli {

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
