// Compiled once for each CPU target; SCALESIEVE_KERNELS names that target's table.
#include "runtime/kernels/kernels.h"

#include "runtime/kernels/band_chain-inl.h"
#include "runtime/kernels/band_sweeps-inl.h"
#include "runtime/kernels/samples-inl.h"
#include "runtime/kernels/strips-inl.h"
#include "runtime/kernels/summaries-inl.h"
#include "runtime/kernels/uniform_bands-inl.h"
#include "runtime/kernels/uniform_scans-inl.h"

namespace scalesieve::runtime {
namespace {

template <class T>
constexpr Kernels<T> make_kernels() {
  return {lanes<T>,          read_pixels<T>, write_pixels<T>,  summarise<T>,   summarise_rgb<T>,
          compare<T>,        column_ends<T>, row_ends<T>,      extremes<T>,    scan_columns<T>,
          scan_rows<T>,      tier_ends<T>,   start_tier<T>,    finish_rows<T>, gather_strips<T>,
          scatter_strips<T>, enter_tile<T>,  continue_tile<T>, leave_tile<T>,  sweep_left<T>,
          chain_bands<T>,    scan_depth<T>};
}

}  // namespace

extern const KernelSet SCALESIEVE_KERNELS = {
    make_kernels<float>(), make_kernels<double>(), {HWY_MAJOR, HWY_MINOR, HWY_PATCH}};

}  // namespace scalesieve::runtime
