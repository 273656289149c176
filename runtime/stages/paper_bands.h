// The joint filter with the paper's poles. Those span whole lines, so tiles are only stored on the
// way in and copied on the way out. All its sweeps go downward.
#pragma once

#include "runtime/call.h"
#include "runtime/kernels/kernels.h"

namespace scalesieve::runtime {

template <class T>
struct PaperBands {
  // Without `weights` the tier keeps those that it has.
  static void enter(const Tier<T>& tier, Positions range, const Planes<const T>& values,
                    const Planes<T>& weights);
  // Algorithm 2, without its division.
  static int run_passes(const Call* call, const Bands<T>& bands, int passes);
  static void leave(const Tier<T>& tier, Positions range, const Planes<T>& sums);
};

}  // namespace scalesieve::runtime
