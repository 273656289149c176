// The 1-D transform, Eq. 9 of "Fast and Faithful Scale-Aware Image Filters".
#include "runtime/dssum/paper/poles.h"
#include "src/transforms/decaying_sum.h"
#include "src/transforms/steps.h"

namespace scalesieve::transforms {
namespace {

// With a pole at every sample. Points may crowd by the million within sigma, where the filters'
// plain sums would lose digits, so these are compensated.
struct DSInit {
  DSInit(const Plane& t, double sigma) : from_previous(t.size()), below(t.size()) {
    for (std::size_t j = 1; j < t.size(); ++j) {
      from_previous[j] = Decay::over(sigmas_between(t[j - 1], t[j], sigma));
    }
  }

  std::vector<Decay> from_previous;
  Plane below;  // room for the part of f_j that comes from i < j
};

void DSSum(DSInit& poles, double* values) {
  DecayingSum below;
  for (std::size_t j = 0; j < poles.below.size(); ++j) {
    below.decay(poles.from_previous[j]);
    poles.below[j] = below.value();
    below.add(values[j]);
  }
  DecayingSum above;
  for (std::size_t j = poles.below.size(); j-- > 0;) {
    above.add(values[j]);
    values[j] = poles.below[j] + above.value();
    above.decay(poles.from_previous[j]);
  }
}

template <class Init>
void sum_each(Init poles, Planes& values, const Progress& progress) {
  for (std::size_t channel = 0; channel < values.size(); ++channel) {
    progress(static_cast<double>(channel) / static_cast<double>(values.size()));
    DSSum(poles, values[channel].data());
  }
}

}  // namespace

void sum_on_line(const Plane& t, double sigma, Poles poles, Planes& values,
                 const Progress& progress) {
  if (poles == Poles::sample) return sum_each(DSInit(t, sigma), values, progress);
  Plane scratch(runtime::paper::DSInit::scratch_size(t.size()));
  sum_each(runtime::paper::DSInit(t.data(), t.size(), sigma, scratch.data()), values, progress);
}

}  // namespace scalesieve::transforms
