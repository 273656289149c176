// The frame around every C function: no exception gets out.
#pragma once

#include <type_traits>

#include "src/c_api/arguments.h"

namespace scalesieve::c_api {

/// Records the exception in flight for `scalesieve_last_error`, and returns its code.
scalesieve_status record_failure();

/// Runs `body(execution)`, which returns a `Report` or nothing.
template <class Body>
scalesieve_status call(const scalesieve_execution* given, Body body) {
  try {
    const scalesieve_execution c = read_execution(given);
    const Execution execution = to_execution(c);
    Report report;
    if constexpr (std::is_void_v<decltype(body(execution))>) {
      body(execution);
    } else {
      report = body(execution);
    }
    if (c.report != nullptr) *c.report = {report.iterations, report.converged};
    return SCALESIEVE_OK;
  } catch (const std::exception&) {  // not `...`, which would swallow a thread's cancellation
    return record_failure();
  }
}

/// Calls a function of the form f(input, output, options, execution).
template <class Function, class C>
scalesieve_status call_filter(Function function, const scalesieve_view* input,
                              const scalesieve_view* output, const C* options,
                              const scalesieve_execution* given) {
  return call(given, [&](const Execution& execution) {
    const View source = read_view(input, "input");
    return function(source, read_view(output, "output"), read_options(options), execution);
  });
}

}  // namespace scalesieve::c_api
