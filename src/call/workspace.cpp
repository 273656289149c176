#include <scalesieve/execution.h>

#include "runtime/platform/memory_pool.h"
#include "src/call/out_of_memory.h"

namespace scalesieve {

Workspace::Workspace()
    : pool_(allocating([] { return std::make_unique<runtime::MemoryPool>(); })) {}
Workspace::~Workspace() = default;
Workspace::Workspace(Workspace&& other) noexcept = default;
Workspace& Workspace::operator=(Workspace&& other) noexcept = default;

std::size_t Workspace::bytes() const { return pool_ ? pool_->bytes() : 0; }

void Workspace::release() {
  if (pool_) pool_->release_idle();
}

}  // namespace scalesieve
