// One call of the library: its threads, memory, arithmetic and progress.
#pragma once

#include <scalesieve/execution.h>
#include <scalesieve/options.h>

#include "runtime/call.h"
#include "runtime/platform/float_mode.h"
#include "src/call/axis_order.h"
#include "src/call/operand.h"
#include "src/call/progress.h"

namespace scalesieve {

using runtime::Role;

template <class Function>
struct Pipeline {
  Function* float32;
  Function* float64;
  int loops;  // parallel ones, for progress
};
template <class Function>
Pipeline(Function*, Function*, int) -> Pipeline<Function>;

class Job {
 public:
  // `input` has been checked.
  Job(const Execution& execution, const ConstView& input, Precision precision);
  ~Job();
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  [[nodiscard]] bool is_wide() const { return wide_; }
  // Switches to float64, for numbers that float32 cannot hold.
  void widen() { wide_ = true; }
  [[nodiscard]] SampleType working_type() const {
    return wide_ ? SampleType::float64 : SampleType::float32;
  }

  [[nodiscard]] const runtime::Call* call() const { return &call_; }
  Progress& progress() { return progress_; }

  // How pipelines are shown the call's images and its spacing.
  [[nodiscard]] const AxisOrder& axes() const { return axes_; }
  // For a model that treats all axes alike.
  void allow_any_axis_order(const Shape& shape) { axes_ = AxisOrder(shape, true); }

  // An image argument for `run`.
  HalideBuffer as(Role role, const Operand& operand);

  // Returns a `runtime::Status`.
  template <class Function, class... Arguments>
  int attempt(const Pipeline<Function>& pipeline, const Arguments&... arguments) {
    progress_.expect_loops(pipeline.loops);
    return (wide_ ? pipeline.float64 : pipeline.float32)(&call_, arguments...);
  }

  template <class Function, class... Arguments>
  void run(const Pipeline<Function>& pipeline, const Arguments&... arguments) {
    expect_ok(attempt(pipeline, arguments...));
  }

  void expect_ok(int status) const;

  [[nodiscard]] bool reports_steps() const { return static_cast<bool>(execution_.on_step); }
  void report(const StepChange& change) const;

  // See runtime::Call.
  void set_relay(runtime::Relay* relay) { call_.relay = relay; }
  void set_guide_is_input(bool same) { call_.guide_is_input = same; }
  void set_mean_is_start(bool same) { call_.mean_is_start = same; }

  // From here on a cancel would leave an input half overwritten.
  void refuse_cancel() { call_.observer = nullptr; }

 private:
  runtime::FloatMode float_mode_;
  const Execution& execution_;
  runtime::MemoryPool own_memory_;
  Progress progress_;
  runtime::Call call_;
  bool wide_;
  AxisOrder axes_;
};

}  // namespace scalesieve
