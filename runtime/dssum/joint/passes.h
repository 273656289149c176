// What the joint filter does between the sweeps that Halide runs. Each returns a `Status`, and
// takes `bands` in the direction of their last sweep.
#pragma once

#include "runtime/call.h"
#include "runtime/dssum/joint/layout.h"

namespace scalesieve::runtime {

// Readies the bands for the sweep that finishes the columns of `pass`.
template <class T>
int carry(const Call* call, const Bands<T>& bands, int pass);

// From the sweep that entered the bands up to the one that leaves them.
template <class T>
int run_passes(const Call* call, Bands<T> bands, int passes);

// The memory for a pipeline's `carried_sums`, in arithmetic of so many bits.
std::size_t carried_sums_bytes(int width, int height, int depth, int bits, int channels);

}  // namespace scalesieve::runtime
