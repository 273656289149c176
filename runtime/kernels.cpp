// Compiled once for each CPU target; SCALESIEVE_KERNELS names that target's table.
#include "runtime/kernels.h"

#include "runtime/dssum/blur/carry-inl.h"
#include "runtime/dssum/blur/row_scans-inl.h"
#include "runtime/dssum/blur/tile_scans-inl.h"
#include "runtime/dssum/joint/sweeps-inl.h"
#include "runtime/samples/measure-inl.h"
#include "runtime/samples/missing-inl.h"
#include "runtime/samples/segments-inl.h"

namespace scalesieve::runtime {
namespace {

template <class T>
constexpr Kernels<T> make_kernels() {
  // clang-format off
  return {lanes<T>,
          read_pixels<T>, write_pixels<T>, gather_segments<T>, scatter_segments<T>,
          summarise<T>, compare<T>, find_equal<T>, find_absent<T>, floor_weights<T>,
          column_pole_sums<T>, slice_pole_sums<T>, extremes<T>, scan_columns<T>, scan_rows<T>,
          carry_between_tiles<T>, scan_pole_sums<T>,
          block_pole_sums<T>, start_block<T>, finish_rows<T>,
          enter_tile<T>, continue_rightward<T>, sweep_left<T>, carry_between_bands<T>,
          scan_depth<T>, leave_tile<T>, move_denominators<T>};
  // clang-format on
}

}  // namespace

extern const KernelSet SCALESIEVE_KERNELS = {
    make_kernels<float>(), make_kernels<double>(), {HWY_MAJOR, HWY_MINOR, HWY_PATCH}};

}  // namespace scalesieve::runtime
