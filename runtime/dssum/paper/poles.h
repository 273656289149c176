// DSInit and DSSum with the pole spacing of "Fast and Faithful Scale-Aware Image Filters"
// (Eq. 14): f_j = sum over i of exp(-|t_j - t_i| / sigma) h_i.
#pragma once

#include <cstddef>

namespace scalesieve::runtime::paper {

// Algorithm 3. Neither this nor `DSSum` allocates or throws.
struct DSInit {
  static std::size_t scratch_size(std::size_t samples) { return 4 * samples; }

  // `t` is sorted and finite, and is not kept. `scratch` outlives this.
  DSInit(const double* t, std::size_t samples, double sigma, double* scratch);

  std::size_t count;
  double* decay;   // C1: G(t_j - pole of j)
  double* growth;  // C2: its reciprocal
  double* link;    // G(pole of j - pole of j-1); 1 within a domain
  double* below;   // room for the part of f_j that comes from i < j
};

// Algorithm 4: replaces the values of one line by their sums. Weights below 1e-154 may count as 0,
// as in Eq. 15.
void DSSum(const DSInit& poles, double* values);

}  // namespace scalesieve::runtime::paper
