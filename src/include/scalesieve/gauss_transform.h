// L1 Gauss transforms: f_j = sum over i of exp(-|p_j - p_i|_1 / sigma) h_i, for each channel of h.
//
// Inputs have any sample type and strides. `output` has the shape of `values`, is float32 or
// float64, and may overlap any input. The arithmetic is float64 and runs on the calling thread:
// of `Execution`, only `progress` has an effect. docs/gauss-transforms.md has the methods.
#pragma once

#include <scalesieve/execution.h>
#include <scalesieve/options.h>
#include <scalesieve/view.h>

namespace scalesieve {

struct GaussTransformOptions {
  /// In the unit of the coordinates.
  double sigma = 4;
  /// Divide each sum by the sum of its weights.
  bool normalize = false;
  /// `paper` is defined for points on a line only.
  Poles poles = Poles::sample;
};

struct GridGaussTransformOptions {
  /// In the unit of `spacing`.
  double sigma = 4;
  /// Divide each sum by the sum of its weights.
  bool normalize = false;
  /// Its `z` is not used.
  Spacing spacing;
};

/// The transform on points in any order, duplicates allowed, in O(n log n).
/// `points` has one channel (a line) or two (a plane), and otherwise the shape of `values`:
///
///     gauss_transform(interleaved(xy, {n, 1, 2}), interleaved(h, {n, 1}), interleaved(f, {n, 1}));
void gauss_transform(const ConstView& points, const ConstView& values, const View& output,
                     const GaussTransformOptions& options = {}, const Execution& execution = {});

/// The transform on the pixels of a 2-D image, in O(n), by the multipole method of
/// "Fast L1 Gauss Transforms for Edge-Aware Image Filtering".
void grid_gauss_transform(const ConstView& values, const View& output,
                          const GridGaussTransformOptions& options = {},
                          const Execution& execution = {});

}  // namespace scalesieve
