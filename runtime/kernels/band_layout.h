// How the joint filter keeps its sums and weights between sweeps over the image.
//
// The image is cut into bands of rows, with poles at their edges. One sweep over a band finishes a
// pass's column scans, does the next pass's row scans, and starts its column scans. In between, a
// short chain carries the bands' A_k and B_k (Eq. 13) up and down the image:
//
//   enter_band, chain_bands, [scan_depth,]  next_pass, chain_bands, [scan_depth,]  ...  leave_band
//
// A band is a series of blocks one vector wide, so that a sweep reads memory in order. A block
// holds one plane of sums a channel, the denominator's, and one plane of weights an axis.
#pragma once

#include <cstddef>

#include "runtime/contract.h"

namespace scalesieve::runtime {

// The most blocks that one call of `chain_bands` takes.
inline constexpr int chain_blocks = 32;

struct BlockRange {
  int first;
  int count;
};

struct BandLayout {
  int lanes;
  int rows;
  int planes;  // of sums
  int axes;
  int blocks;
  int blocks_per_tile;

  [[nodiscard]] std::ptrdiff_t plane_size() const { return std::ptrdiff_t{rows} * lanes; }
  [[nodiscard]] std::ptrdiff_t block_size() const { return (planes + axes) * plane_size(); }
  // A_k and B_k of each plane, then the product of the band's weights.
  [[nodiscard]] std::ptrdiff_t ends_size() const { return std::ptrdiff_t{2 * planes + 1} * lanes; }
  // A tile's ends follow its blocks, so that the chain reads them in long runs.
  [[nodiscard]] std::ptrdiff_t tile_size() const {
    return band_record_size<std::ptrdiff_t>(blocks_per_tile * lanes, rows, planes, axes);
  }
  [[nodiscard]] std::ptrdiff_t band_size() const {
    return (blocks + blocks_per_tile - 1) / blocks_per_tile * tile_size();
  }
};

template <class T>
struct Band {
  T* data;
  BandLayout layout;

  [[nodiscard]] Band after(std::ptrdiff_t bands) const {
    return {data + bands * layout.band_size(), layout};
  }
  [[nodiscard]] T* block(int index) const {
    return tile_of(index) + index % layout.blocks_per_tile * layout.block_size();
  }
  [[nodiscard]] T* ends(int index) const {
    return tile_of(index) + layout.blocks_per_tile * layout.block_size() +
           index % layout.blocks_per_tile * layout.ends_size();
  }
  [[nodiscard]] T* tile_of(int block) const {
    return data + block / layout.blocks_per_tile * layout.tile_size();
  }
};

}  // namespace scalesieve::runtime
