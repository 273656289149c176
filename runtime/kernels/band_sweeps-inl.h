// The joint filter's sweeps over a band; band_layout.h tells how they fit together.
#pragma once

#include <algorithm>

#include "runtime/kernels/band_scans-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

template <class T>
struct BlockScratch {
  HWY_ALIGN T data[max_planes * max_band_rows * lanes<T>];
};

template <class T>
HWY_INLINE Planes<T> planes_of(T* block, const BandLayout& layout) {
  return {block, lanes<T>, layout.plane_size()};
}

template <class T>
HWY_INLINE void copy_planes(const Planes<const T> from, const Planes<T> to, int planes, int rows) {
  for (int p = 0; p < planes; ++p) {
    for (int y = 0; y < rows; ++y) {
      store(load(from.data + p * from.plane_stride + y * from.row_stride),
            to.data + p * to.plane_stride + y * to.row_stride);
    }
  }
}

// Has the scans of this block fetch the one that is `index` blocks into the band, or past its end.
template <class T>
HWY_INLINE void announce_block(const Band<T>& band, int index) {
  const BandLayout& layout = band.layout;
  const Band<T> holder = band.after(index / layout.blocks);
  index %= layout.blocks;
  Lookahead& ahead = lookahead();
  ahead.announce(Lookahead::records_slot,
                 {holder.block(index), layout.block_size() * std::ptrdiff_t{sizeof(T)}});
  const T* ends = holder.ends(index);
  for (std::ptrdiff_t i = 0; i < layout.ends_size(); i += Lookahead::cache_line / sizeof(T))
    __builtin_prefetch(ends + i, 0, 2);
}

// A volume's columns were finished by `scan_depth`, which had to come after them.
template <class T>
HWY_INLINE void finish_columns(const Band<T>& band, int index, const Planes<T> to) {
  const BandLayout& layout = band.layout;
  if (layout.axes == 2) {
    BlockScans<T>(layout).upward(band.block(index), band.ends(index), to);
  } else {
    copy_planes(planes_of<const T>(band.block(index), layout), to, layout.planes, layout.rows);
  }
}

// The way back across a band. It starts with the blocks that are still in the nearest cache.
template <class T>
void sweep_left(const Band<T> band) {
  const BlockScans<T> scans(band.layout);
  BlockScratch<T> scratch;
  HWY_ALIGN T carried[max_planes * max_band_rows];
  std::fill_n(carried, band.layout.planes * band.layout.rows, T{0});
  for (int index = band.layout.blocks - 1; index >= 0; --index) {
    T* block = band.block(index);
    if (index >= 2) announce_block(band, index - 2);  // a wide band outgrows the L2 cache
    scans.leftward(block, carried, scratch.data);
    scans.downward(scratch.data, block, band.ends(index));
  }
}

// A band's tiles enter from left to right.
template <class T>
void enter_band(const Band<T>& band, BlockRange blocks, const Planes<const T>& values,
                const Planes<const T>& weights) {
  constexpr int n = lanes<T>;
  const BandLayout layout = band.layout;
  const BlockScans<T> scans(layout);
  T* previous = blocks.first > 0 ? band.block(blocks.first - 1) : nullptr;
  for (int i = 0; i < blocks.count; ++i) {
    T* block = band.block(blocks.first + i);
    announce_block(band, blocks.first + i + 1);
    const T* weight = weights.data + i * n;
    for (int y = 0; y < layout.rows; y += n) {
      for (int x = 0; x < n; x += quad<T>) {
        Columns<T> columns;
        columns.load(weight + y * weights.row_stride + x, weights.row_stride);
        columns.transpose();
        SCALESIEVE_UNROLLED
        for (int j = 0; j < quad<T>; ++j) {
          store(columns.at[j], scans.weights(block, 0) + (y + x + j) * n);
        }
      }
    }
    copy_planes<T>({weight + weights.plane_stride, weights.row_stride, weights.plane_stride},
                   planes_of(scans.weights(block, 1), layout), layout.axes - 1, layout.rows);
    scans.rightward({values.data + i * n, values.row_stride, values.plane_stride}, previous, block);
    previous = block;
  }
  if (blocks.first + blocks.count == layout.blocks) sweep_left(band);
}

template <class T>
void next_pass(const Band<T>& band) {
  const BandLayout layout = band.layout;
  const BlockScans<T> scans(layout);
  BlockScratch<T> scratch;
  T* previous = nullptr;
  for (int index = 0; index < layout.blocks; ++index) {
    T* block = band.block(index);
    announce_block(band, index + 1);
    finish_columns(band, index, planes_of(scratch.data, layout));
    scans.halve_sigma(block);
    scans.rightward(planes_of<const T>(scratch.data, layout), previous, block);
    previous = block;
  }
  sweep_left(band);
}

template <class T>
void leave_band(const Band<T>& band, BlockRange blocks, const Planes<T>& sums) {
  for (int i = 0; i < blocks.count; ++i) {
    announce_block(band, blocks.first + i + 1);
    finish_columns(band, blocks.first + i,
                   {sums.data + i * lanes<T>, sums.row_stride, sums.plane_stride});
  }
}

// Replaces each band's A_k and B_k by the sums over all bands above and below it. The blocks lie in
// one tile, and are at most `chain_blocks`.
template <class T>
void chain_bands(const Band<T>& first, int bands, BlockRange blocks) {
  constexpr int n = lanes<T>;
  const int planes = first.layout.planes;
  const std::ptrdiff_t band_size = first.layout.band_size();
  const std::ptrdiff_t ends_size = first.layout.ends_size();
  T* const top = first.ends(blocks.first);
  HWY_ALIGN T carried[chain_blocks * max_planes * n];
  for (const bool down : {true, false}) {
    std::fill_n(carried, blocks.count * planes * n, T{0});
    for (int step = 0; step < bands; ++step) {
      T* ends = top + (down ? step : bands - 1 - step) * band_size;
      T* sum = carried;
      for (int i = 0; i < blocks.count; ++i, ends += ends_size) {
        const Vector<T> across = load(ends + 2 * planes * n);
        T* own = down ? ends : ends + planes * n;
        for (int p = 0; p < planes; ++p, own += n, sum += n) {
          const Vector<T> arriving = load(sum);
          store(hn::MulAdd(across, arriving, load(own)), sum);
          store(arriving, own);
        }
      }
    }
  }
}

// Finishes the columns of a band in every slice, and scans along z while they are in cache.
template <class T>
void scan_depth(const Band<T>& first, int bands, int depth, BlockRange blocks) {
  const BandLayout layout = first.layout;
  const BlockScans<T> scans(layout);
  const std::ptrdiff_t slice = bands * layout.band_size();
  T* const front = first.block(blocks.first);
  T* const front_ends = first.ends(blocks.first);
  for (int z = 0; z < depth; ++z) {
    for (int i = 0; i < blocks.count; ++i) {
      T* block = front + z * slice + i * layout.block_size();
      if (z + 1 < depth) announce_block(first.after((z + 1) * bands), blocks.first + i);
      scans.upward(block, front_ends + z * slice + i * layout.ends_size(),
                   planes_of(block, layout));
      if (z > 0) scans.inward(block - slice, block);
    }
  }
  for (int z = depth - 2; z >= 0; --z) {
    for (int i = 0; i < blocks.count; ++i) {
      T* block = front + z * slice + i * layout.block_size();
      if (z > 0) announce_block(first.after((z - 1) * bands), blocks.first + i);
      scans.outward(block, block + slice);
    }
  }
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
