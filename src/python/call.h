// Runs library code without the GIL, and takes it back for callbacks and signals.
#pragma once

#include <nanobind/nanobind.h>
#include <scalesieve/errors.h>
#include <scalesieve/execution.h>

#include <chrono>

#include "src/python/gil.h"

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
    try {
      const ReleasedGil gil;
      return body(execution(gil));
    } catch (const Error&) {
      if (PyErr_Occurred() != nullptr) throw nb::python_error();
      throw;
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  // Whether `call()` returned True. A Python exception stays with the thread and cancels the call,
  // because a C++ exception that held it would need the GIL wherever it was destroyed.
  template <class PythonCall>
  static bool ask(const ReleasedGil& gil, PythonCall call) {
    bool raised = false;
    bool answer = false;
    gil.retake_for([&] {
      PyObject* result =
          PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0 ? nullptr : call();
      raised = result == nullptr;
      answer = result == Py_True;
      Py_XDECREF(result);
    });
    if (raised) throw Cancelled();
    return answer;
  }

  [[nodiscard]] Execution execution(const ReleasedGil& gil) const {
    Execution execution;
    execution.threads = threads;
    execution.workspace = workspace;
    if (!progress.is_none()) {
      execution.progress = [this, &gil](double done) {
        return ask(gil, [&] { return PyObject_CallFunction(progress.ptr(), "d", done); });
      };
    } else if (watch_signals) {
      // Waiting for the GIL can take a busy thread's whole time slice, so look only now and then.
      execution.progress = [&gil, last_look = Clock::now()](double /*done*/) mutable {
        if (Clock::now() - last_look < std::chrono::milliseconds(50)) return true;
        ask(gil, [] { return Py_NewRef(Py_None); });
        last_look = Clock::now();
        return true;
      };
    }
    if (!on_step.is_none()) {
      execution.on_step = [this, &gil](const StepChange& change) {
        ask(gil, [&] {
          return PyObject_CallFunction(on_step.ptr(), "idd", change.step, change.mean,
                                       change.maximum);
        });
      };
    }
    return execution;
  }
};

}  // namespace scalesieve::python
