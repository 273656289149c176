// Drops and retakes the GIL in a way that is safe for a daemon thread while Python exits.
//
// Up to 3.13, CPython ends such a thread with pthread_exit wherever it waits for the GIL. Unwinding
// through noexcept or Halide frames aborts the process, and workers may still be using the thread's
// stack. So the thread sleeps until the process ends instead, as it does from Python 3.14 on.
#pragma once

#include <Python.h>
#include <pthread.h>
#include <unistd.h>

namespace scalesieve::python {

class ReleasedGil {
 public:
  ReleasedGil() : thread_(PyEval_SaveThread()) {}
  ~ReleasedGil() {
    sleep_if_ended([&] { PyEval_RestoreThread(thread_); });
  }
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;

  /// Runs `body` with the GIL. The thread may be ended in any Python code, so `body` keeps to the
  /// C API: it throws nothing and has no destructor that touches Python.
  template <class Body>
  void retake_for(Body body) const {
    sleep_if_ended([&] {
      PyEval_RestoreThread(thread_);
      body();
      PyEval_SaveThread();
    });
  }

 private:
  static void sleep_for_ever(void* /*unused*/) {
    for (;;) pause();
  }

  template <class Body>
  static void sleep_if_ended(Body body) {
    pthread_cleanup_push(sleep_for_ever, nullptr);
    body();
    pthread_cleanup_pop(0);
  }

  PyThreadState* thread_;
};

}  // namespace scalesieve::python
