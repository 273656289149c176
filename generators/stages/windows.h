// The fixed-window smoothers and restorers of "Smooth and iteratively Restore: A simple and fast
// edge-preserving smoothing model". They work on each channel alone, and on each slice alone.
#pragma once

#include "generators/common/image_generator.h"

namespace scalesieve::generators {

inline constexpr int max_radius = 64;

// The guide's channel for channel c: its own, or the only one.
Func guide_by_channel(const Func& tile, const Image& guide);

// The mean of `values` over a window that reaches so far along x and y, each pixel weighted by
// exp(-difference^2 / (2 range_sigma^2)) of the guide: Eq. 2, and Eqs. 3 and 4 in turn.
Func range_mean(const Sweep& sweep, const Func& guide, const Func& values, const Expr& radius_x,
                const Expr& radius_y, const Expr& range_sigma);

}  // namespace scalesieve::generators
