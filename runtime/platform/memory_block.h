#pragma once

#include <cstddef>

namespace scalesieve::runtime {

// Aligned for any vector, and readable a little past its end. Null if memory runs out.
void* allocate_block(std::size_t bytes) noexcept;
void free_block(void* memory) noexcept;

}  // namespace scalesieve::runtime
