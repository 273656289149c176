#pragma once

#include <new>

namespace scalesieve {

// Throws `OutOfMemory`, and needs no memory for its message.
[[noreturn]] void throw_out_of_memory();

// For code that allocates through the standard library, and runs none of the caller's callbacks.
template <class Work>
decltype(auto) allocating(Work work) {
  try {
    return work();
  } catch (const std::bad_alloc&) {
    throw_out_of_memory();
  }
}

}  // namespace scalesieve
