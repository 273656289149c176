// The frame around every C function: no exception gets out.
#pragma once

#include "src/c_api/arguments.h"

namespace scalesieve::c_api {

/// Records the exception in flight for `scalesieve_last_error`, and returns its code.
scalesieve_status record_failure();

/// Runs `body(execution)`, which returns a `Report` or nothing.
template <class Body>
scalesieve_status call(const scalesieve_execution* given, Body body) {
  try {
    const Given c(given, SCALESIEVE_KIND_EXECUTION);
    const Report report = catalog::report_of([&] { return body(to_execution(c)); });
    if (auto* wanted = c.or_zero(&scalesieve_execution::report)) {
      *wanted = {report.iterations, report.converged};
    }
    return SCALESIEVE_OK;
  } catch (const std::exception&) {  // not `...`, which would swallow a thread's cancellation
    return record_failure();
  }
}

template <class Result, class Options>
scalesieve_status call_filter(Result (*function)(const ConstView&, const View&, const Options&,
                                                 const Execution&),
                              const scalesieve_view* input, const scalesieve_view* output,
                              const typename catalog::Row<Options>::C* options,
                              const scalesieve_execution* given) {
  return call(given, [&](const Execution& execution) {
    const View source = read_view(input, "input");
    return function(source, read_view(output, "output"), read_options<Options>(options), execution);
  });
}

}  // namespace scalesieve::c_api
