// The 1-D transform, Eq. 9 of "Fast and Faithful Scale-Aware Image Filters".
#include "runtime/paper_poles.h"
#include "src/transforms/decaying_sum.h"
#include "src/transforms/methods.h"

namespace scalesieve::transforms {
namespace {

/// DSInit and DSSum with a pole at every sample.
class SamplePoles {
 public:
  SamplePoles(const Plane& t, double sigma) : from_previous_(t.size()), below_(t.size()) {
    for (std::size_t j = 1; j < t.size(); ++j) {
      from_previous_[j] = Decay::over(sigmas_between(t[j - 1], t[j], sigma));
    }
  }

  void sum(double* values) {
    DecayingSum below;
    for (std::size_t j = 0; j < below_.size(); ++j) {
      below.decay(from_previous_[j]);
      below_[j] = below.value();
      below.add(values[j]);
    }
    DecayingSum above;
    for (std::size_t j = below_.size(); j-- > 0;) {
      above.add(values[j]);
      values[j] = below_[j] + above.value();
      above.decay(from_previous_[j]);
    }
  }

 private:
  std::vector<Decay> from_previous_;
  Plane below_;
};

template <class Splitting>
void sum_each(Splitting splitting, Planes& values, const Progress& progress) {
  for (std::size_t channel = 0; channel < values.size(); ++channel) {
    progress(static_cast<double>(channel) / static_cast<double>(values.size()));
    splitting.sum(values[channel].data());
  }
}

}  // namespace

void sum_on_line(const Plane& t, double sigma, Poles poles, Planes& values,
                 const Progress& progress) {
  if (poles == Poles::sample) {
    sum_each(SamplePoles(t, sigma), values, progress);
    return;
  }
  Plane scratch(runtime::PaperPoles::scratch_bytes(t.size()) / sizeof(double));
  sum_each(runtime::PaperPoles(t.data(), t.size(), sigma, scratch.data()), values, progress);
}

}  // namespace scalesieve::transforms
