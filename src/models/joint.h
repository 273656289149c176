// What the models that are built on the joint filter share.
#pragma once

#include "runtime/relay.h"
#include "src/call/iteration.h"
#include "src/models/models.h"
#include "src/models/surveys.h"

namespace scalesieve {

class Joint {
 public:
  // Widens the job if the filter's sums would outgrow float32.
  Joint(Job& job, const Shape& shape, const CommonOptions& options, double sigma, int passes);
  ~Joint() { job_.set_relay(nullptr); }
  Joint(const Joint&) = delete;
  Joint& operator=(const Joint&) = delete;

  // Before each step of a model whose steps can hand on their sums; see runtime/relay.h.
  void relay_step(bool deliver);

  // `lambda` is for differences in levels of `range`, which is in the guide's own units.
  void set_edge_weight(double lambda, long double range, const Mapping& guide);

  // Runs a pipeline that takes two images and these arguments.
  template <class Function>
  void run(Function* float32, Function* float64, int filters, const HalideBuffer& first,
           const HalideBuffer& second, const Operand& output) const {
    const Spacing spacing = job_.axes().of(options_.spacing);
    job_.run(Pipeline{float32, float64, filters * (2 * passes_ + 1)}, first, second, sigma_,
             spacing.x, spacing.y, spacing.z, edge_weight_, passes_, options_.poles == Poles::paper,
             job_.as(Role::output, output));
  }

 private:
  Job& job_;
  const CommonOptions& options_;
  double sigma_;
  int passes_;
  double edge_weight_ = 0;
  runtime::Relay relay_;
};

// The lambda of "Fast and Faithful Scale-Aware Image Filters".
double scale_aware_lambda(const ScaleAwareOptions& options, const Surveys& surveys);

// Rolling and alternating guidance: from the blur, steps that each take the input and the iterate.
using GuidanceStep = FunctionRef<void(const Joint&, const HalideBuffer& input,
                                      const HalideBuffer& previous, const Operand& next)>;
Report run_guidance(Job& job, const Images& images, const ScaleAwareOptions& options, bool relayed,
                    GuidanceStep step);

}  // namespace scalesieve
