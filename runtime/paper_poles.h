// DSInit and DSSum with the pole spacing of "Fast and Faithful Scale-Aware Image Filters"
// (Algorithms 3 to 5, Eq. 14): f_j = sum over i of exp(-|t_j - t_i| / sigma) h_i.
#pragma once

#include <cstddef>

namespace scalesieve::runtime {

/// Neither allocates nor throws. Weights below 1e-154 may count as 0, as in the paper's Eq. 15.
class PaperPoles {
 public:
  static std::size_t scratch_bytes(std::size_t count);

  /// DSInit on sorted, finite `t`, which is not kept. `scratch` is 8-aligned and outlives this.
  PaperPoles(const double* t, std::size_t count, double sigma, void* scratch);

  /// DSSum: replaces `count` values by their raw sums. Call it for any number of lines.
  void sum(double* values);

 private:
  void place_poles(const double* t, std::size_t first, std::size_t end, double sigma);

  std::size_t count_;
  double* decay_;   // C1: G(t_j - pole of j)
  double* growth_;  // C2: its reciprocal
  double* link_;    // G(pole of j - pole of j-1); 1 within a domain
  double* below_;   // the part of f_j that comes from i < j
};

}  // namespace scalesieve::runtime
