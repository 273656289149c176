#include "tests/library/seams.h"

#include <functional>
#include <set>

#include "runtime/platform/cpu_target.h"
#include "runtime/tiling.h"

namespace scalesieve::testing {
namespace {

using runtime::TileKind;

/// The size of the pieces that an extent is cut into.
using Cut = std::function<int(int extent)>;

std::array<int, 2> lane_counts() {
  return {runtime::kernels<float>().lanes, runtime::kernels<double>().lanes};
}

std::vector<Cut> cuts_along_x(int depth) {
  std::vector<Cut> cuts = {[](int) { return runtime::blur_tile_width; }};
  for (const TileKind kind :
       {TileKind::blur, TileKind::moments, TileKind::joint, TileKind::window, TileKind::median}) {
    for (const int lanes : lane_counts()) {
      cuts.emplace_back(
          [=](int width) { return runtime::scalesieve_tile_width(kind, width, depth, lanes); });
    }
  }
  return cuts;
}

Index least_across(int count, const std::vector<Cut>& cuts) {
  for (int extent = 1;; ++extent) {
    const auto crosses = [&](const Cut& cut) {
      return extent > (count - 1) * cut(extent) && extent % cut(extent) != 0;
    };
    if (std::all_of(cuts.begin(), cuts.end(), crosses)) return extent;
  }
}

}  // namespace

Index width_across(int count, Index depth) {
  return least_across(count, cuts_along_x(static_cast<int>(depth)));
}

Index height_across(int count, Index depth) {
  const auto slices = static_cast<int>(depth);
  const auto bands = [=](TileKind kind, int rows) {
    return
        [=](int height) { return rows * runtime::scalesieve_band_blocks(kind, 1, height, slices); };
  };
  std::vector<Cut> cuts = {bands(TileKind::joint, runtime::block_rows),
                           bands(TileKind::image_blur, runtime::blur_block_rows),
                           [](int) { return runtime::block_rows; }};
  for (const int lanes : lane_counts()) {
    cuts.emplace_back(
        [=](int height) { return runtime::scalesieve_tile_height(height, slices, lanes); });
  }
  return least_across(count, cuts);
}

Index depth_across(int count) { return least_across(count, {runtime::scalesieve_tile_depth}); }

std::vector<Index> widths_of_whole_tiles() {
  std::set<Index> widths;
  // A very wide image gets tiles of the preferred width.
  for (const Cut& cut : cuts_along_x(1)) widths.insert(2 * Index{cut(1 << 20)});
  return {widths.begin(), widths.end()};
}

}  // namespace scalesieve::testing
