#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <mutex>
#include <vector>

namespace scalesieve::runtime {

// Scratch blocks that are kept for reuse. Taking them from malloc each time costs several times
// the filtering itself, in heap trimming and page faults.
class MemoryPool {
 public:
  // The seat of blocks that are asked for outside parallel loops.
  static constexpr int shared = -1;

  MemoryPool() = default;
  ~MemoryPool();
  MemoryPool(const MemoryPool&) = delete;
  MemoryPool& operator=(const MemoryPool&) = delete;

  // Null if memory runs out. A block made for one of `seats` is made for all of them, so that a
  // repeated call finds its blocks whichever thread takes which task.
  void* take(std::size_t bytes, int seat = shared, int seats = 1) noexcept;
  void give_back(void* memory) noexcept;

  // False if another call holds the pool.
  bool begin_call() noexcept;
  void end_call() noexcept { in_call_ = false; }

  void release_idle() noexcept;
  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Block {
    void* memory;
    std::size_t bytes;
    int seat;
    bool busy;
    std::uint64_t last_call;
  };

  Block* find_idle(std::size_t bytes, int seat);
  bool add(std::size_t bytes, int seat) noexcept;
  void release_idle_before(std::uint64_t call) noexcept;

  mutable std::mutex mutex_;
  std::vector<Block> blocks_;
  std::uint64_t call_ = 0;
  std::atomic<bool> in_call_ = false;
};

// Unpooled memory with the same alignment and slack. Null if memory runs out.
void* allocate_block(std::size_t bytes) noexcept;
void free_block(void* memory) noexcept;

}  // namespace scalesieve::runtime
