#include "src/call/out_of_memory.h"

#include <scalesieve/errors.h>

namespace scalesieve {
namespace {

// Copies share its text. It is never destroyed, so that a call during exit can still throw it.
const OutOfMemory& ready_made() {
  static const auto* const error = new OutOfMemory("out of memory for the filter's scratch space");
  return *error;
}

[[maybe_unused]] const OutOfMemory& made_at_start = ready_made();

}  // namespace

void throw_out_of_memory() { throw OutOfMemory(ready_made()); }

}  // namespace scalesieve
