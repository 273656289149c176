// What a pipeline gets as its user context. Null works too: all CPUs, no pool, plain samples.
#pragma once

#include <array>
#include <cstddef>

#include "runtime/contract.h"
#include "runtime/function_ref.h"
#include "runtime/mapping.h"
#include "runtime/platform/memory_pool.h"

namespace scalesieve::runtime {

// Told on the calling thread how a parallel loop advances.
class Observer {
 public:
  virtual void loop_started() noexcept = 0;
  // False cancels.
  virtual bool loop_advanced(double share) noexcept = 0;

 protected:
  ~Observer() = default;
};

class Relay;

struct Call {
  int threads = 1;
  MemoryPool* memory = nullptr;
  Observer* observer = nullptr;
  Relay* relay = nullptr;
  // The two images are the same and have one mapping, so one read serves both.
  bool guide_is_input = false;
  bool mean_is_start = false;
  std::array<Mapping, static_cast<std::size_t>(Role::internal) + 1> mappings;
};

Mapping mapping_of(const Call* call, Role role);

// Null if memory runs out. A block is released in the task, or outside all tasks, that took it.
void* allocate(const Call* call, std::size_t bytes) noexcept;
void release(const Call* call, void* memory) noexcept;

// Runs `task(i)` for i below `count`, with denormals flushed, until one returns other than `ok`.
using Task = FunctionRef<int(int)>;
int parallel_for(const Call* call, int count, Task task) noexcept;

// For a long task, between its pieces: `ok`, or the status that it should stop with, because the
// call is cancelled or another task has failed.
int poll(const Call* call) noexcept;

template <class T>
class Scratch {
 public:
  Scratch(const Call* call, std::size_t count)
      : call_(call), data_(static_cast<T*>(allocate(call, count * sizeof(T)))) {}
  ~Scratch() { release(call_, data_); }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  // Null if memory ran out.
  [[nodiscard]] T* data() const { return data_; }

 private:
  const Call* call_;
  T* data_;
};

}  // namespace scalesieve::runtime
