// Runs library code without the GIL, and takes it back for callbacks and signals.
#pragma once

#include <nanobind/nanobind.h>
#include <scalesieve/execution.h>

#include <chrono>

namespace scalesieve::python {

namespace nb = nanobind;

struct Call {
  int threads = 0;
  Workspace* workspace = nullptr;
  nb::object progress;
  nb::object on_step;
  /// Python delivers signals to its main thread only.
  bool watch_signals = false;

  /// Runs `body(execution)`. A callback's Python exception passes through it.
  template <class Body>
  auto operator()(Body body) const {
    Execution execution;
    execution.threads = threads;
    execution.workspace = workspace;
    if (!progress.is_none()) {
      execution.progress = [this](double done) { return report(done); };
    } else if (watch_signals) {
      execution.progress = SignalWatch();
    }
    if (!on_step.is_none()) {
      execution.on_step = [this](const StepChange& change) {
        const nb::gil_scoped_acquire gil;
        on_step(change.step, change.mean, change.maximum);
      };
    }
    const nb::gil_scoped_release no_gil;
    return body(execution);
  }

 private:
  static void raise_pending_signal() {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
  }

  // Waiting for the GIL can take a busy thread's whole time slice, so it looks only now and then.
  class SignalWatch {
   public:
    bool operator()(double /*done*/) {
      if (Clock::now() - last_look_ < std::chrono::milliseconds(50)) return true;
      const nb::gil_scoped_acquire gil;
      raise_pending_signal();
      last_look_ = Clock::now();
      return true;
    }

   private:
    using Clock = std::chrono::steady_clock;
    Clock::time_point last_look_ = Clock::now();
  };

  [[nodiscard]] bool report(double done) const {
    const nb::gil_scoped_acquire gil;
    raise_pending_signal();
    return nb::cast<bool>(progress(done));
  }
};

}  // namespace scalesieve::python
