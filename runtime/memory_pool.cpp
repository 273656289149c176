#include "runtime/memory_pool.h"

#include <sys/mman.h>

#include <algorithm>
#include <new>

namespace scalesieve::runtime {
namespace {

constexpr std::align_val_t alignment{128};
// Halide's code may load a vector past the end of a buffer.
constexpr std::size_t slack = 128;
constexpr std::size_t page = 4096;
constexpr std::size_t huge_page = std::size_t{2} << 20;
// Long enough to alternate between models without reallocating, short enough that a workspace
// does not collect the blocks of every image size it has seen.
constexpr std::uint64_t calls_kept = 16;

}  // namespace

void* allocate_block(std::size_t bytes) noexcept {
  if (bytes > PTRDIFF_MAX - huge_page) return nullptr;
  void* memory = ::operator new(bytes + slack, alignment, std::nothrow);
  if (memory != nullptr && bytes >= 2 * huge_page) {
    // Huge pages cut the cost of first touch several times over.
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(memory) % page;
    madvise(static_cast<char*>(memory) + lead, (bytes - lead) / page * page, MADV_HUGEPAGE);
  }
  return memory;
}

void free_block(void* memory) noexcept { ::operator delete(memory, alignment); }

MemoryPool::~MemoryPool() {
  for (const Block& block : blocks_) free_block(block.memory);
}

void* MemoryPool::take(std::size_t bytes, int seat, int seats) noexcept {
  const std::lock_guard lock(mutex_);
  Block* block = find_idle(bytes, seat);
  if (block == nullptr) {
    release_idle_before(call_ - std::min(call_, calls_kept));
    if (!add(bytes, seat)) {
      release_idle_before(call_ + 1);
      if (!add(bytes, seat)) return nullptr;
    }
    for (int other = 0; seat != shared && other < seats; ++other) {
      if (other != seat) add(bytes, other);
    }
    block = find_idle(bytes, seat);
  }
  block->busy = true;
  block->last_call = call_;
  return block->memory;
}

void MemoryPool::give_back(void* memory) noexcept {
  const std::lock_guard lock(mutex_);
  for (Block& block : blocks_) {
    if (block.memory == memory) {
      block.busy = false;
      return;
    }
  }
}

bool MemoryPool::begin_call() noexcept {
  if (in_call_.exchange(true)) return false;
  const std::lock_guard lock(mutex_);
  ++call_;
  return true;
}

void MemoryPool::release_idle() noexcept {
  const std::lock_guard lock(mutex_);
  release_idle_before(call_ + 1);
}

std::size_t MemoryPool::bytes() const {
  const std::lock_guard lock(mutex_);
  std::size_t total = 0;
  for (const Block& block : blocks_) total += block.bytes;
  return total;
}

// The oldest fit, not the best: newer blocks then never change what a repeated call is given.
MemoryPool::Block* MemoryPool::find_idle(std::size_t bytes, int seat) {
  for (Block& block : blocks_) {
    if (!block.busy && block.seat == seat && block.bytes >= bytes && block.bytes / 2 <= bytes) {
      return &block;
    }
  }
  return nullptr;
}

bool MemoryPool::add(std::size_t bytes, int seat) noexcept {
  void* memory = allocate_block(bytes);
  if (memory == nullptr) return false;
  try {
    blocks_.push_back({memory, bytes, seat, false, call_});
  } catch (const std::bad_alloc&) {
    free_block(memory);
    return false;
  }
  return true;
}

void MemoryPool::release_idle_before(std::uint64_t call) noexcept {
  const auto stale = [call](const Block& block) { return !block.busy && block.last_call < call; };
  for (const Block& block : blocks_) {
    if (stale(block)) free_block(block.memory);
  }
  blocks_.erase(std::remove_if(blocks_.begin(), blocks_.end(), stale), blocks_.end());
}

}  // namespace scalesieve::runtime
