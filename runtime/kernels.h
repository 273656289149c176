// The SIMD kernels of one CPU target. kernels.cpp is compiled once for each.
#pragma once

#include <cstdint>

#include "runtime/dssum/blur/pole_sums.h"
#include "runtime/dssum/joint/layout.h"
#include "runtime/samples/mapping.h"
#include "runtime/samples/pixels.h"

namespace scalesieve::runtime {

template <class T>
struct Kernels {
  int lanes;

  // samples/
  void (*read)(const Pixels& from, const Mapping& mapping, const Planes<T>& to);
  void (*write)(const Planes<const T>& from, const Mapping& mapping, const Pixels& to);
  void (*gather_segments)(const SegmentRuns<const T>& from, const Mapping& mapping,
                          const Planes<T>& to);
  void (*scatter_segments)(const Planes<const T>& from, const Mapping& mapping,
                           const SegmentRuns<T>& to);
  // Of the pixels that have no bit in `absent`. There must be one.
  RunSummary (*summarise)(const RunSamples<T>& run, const std::uint64_t* absent, bool positives);
  RunDifference (*compare)(const T* first, const T* second, int count);
  // Sets the bit of each pixel that has a sample of this value. NaN equals NaN here.
  void (*find_equal)(const RunSamples<T>& run, T value, std::uint64_t* bits);
  // Sets the bit of each weight that is not above 0.
  void (*find_absent)(const T* weights, int count, std::uint64_t* bits);
  // In place and in whole vectors. Only 0 becomes the least weight, and the others stay above it.
  void (*floor_weights)(T* weights, int count);

  // dssum/blur/tile_scans-inl.h
  void (*column_pole_sums)(const Plane<const T>& from, const Powers<T>& powers,
                           const PoleSums<T>& to);
  void (*slice_pole_sums)(const Plane<const T>& from, const Powers<T>& along_x,
                          const Powers<T>& along_y, const PoleSums<T>& of_rows,
                          const PoleSums<T>& of_columns);
  Extremes<T> (*extremes)(const Plane<const T>& from);
  void (*scan_columns)(const Plane<const T>& from, T weight, const PoleSums<T>& outside,
                       const Plane<T>& to);
  void (*scan_rows)(const Plane<T>& values, T weight, const PoleSums<T>& outside);

  // dssum/blur/carry-inl.h
  void (*carry_between_tiles)(const PoleSums<T>& sums, std::ptrdiff_t lines, const TiledAxis& axis);
  void (*scan_pole_sums)(T* sums, int lines, std::ptrdiff_t line_stride, const TiledAxis& axis,
                         std::ptrdiff_t step);

  // dssum/blur/row_scans-inl.h
  Extremes<T> (*block_pole_sums)(const BlockSamples<T>& rows, const BlockSums<T>& sums);
  void (*start_block)(const BlockSamples<T>& rows, const BlockSums<T>& sums, T row_weight,
                      T* started);
  void (*finish_rows)(T* started, int pixels, int channels, bool opens_row, T weight,
                      const Planes<T>& to);

  // dssum/joint/; layout.h tells the order in which these run.
  // `weighted` values have their denominator as one more plane.
  void (*enter_tile)(const RowBlock<T>& block, Positions tile, const Planes<const T>& values,
                     bool weighted, const Planes<T>& weights);
  void (*continue_rightward)(const RowBlock<T>& block);
  void (*sweep_left)(const RowBlock<T>& block);
  void (*carry_between_bands)(const Bands<T>& slice, Positions range, int pass);
  void (*scan_depth)(const RowBlock<T>& front, int depth, Positions range);
  void (*leave_tile)(const RowBlock<T>& block, Positions tile, const Planes<T>& sums,
                     bool with_margin, bool prefetching);
  void (*move_denominators)(const RowBlock<T>& block, Positions tile, const Planes<T>& sums,
                            bool to_tile);
};

struct KernelSet {
  Kernels<float> float32;
  Kernels<double> float64;
  int highway_version[3];
};

}  // namespace scalesieve::runtime
