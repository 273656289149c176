// What the joint filter does between the sweeps that Halide runs. Each returns a `Status`, and
// takes `bands` in the direction of their last sweep.
#pragma once

#include "runtime/call.h"
#include "runtime/kernels/band_layout.h"

namespace scalesieve::runtime {

// The share of a tier that the scans fetch while a sweep goes right through it; see `Tier::during`.
inline constexpr double scans_share = 0.5;

// Readies the bands for the sweep that finishes the columns of `pass`.
template <class T>
int chain(const Call* call, const Bands<T>& bands, int pass);

// From the sweep that entered the bands up to the one that leaves them.
template <class T>
int run_passes(const Call* call, Bands<T> bands, int passes);

}  // namespace scalesieve::runtime
