#include "runtime/call.h"

#include <algorithm>
#include <atomic>

#include "runtime/cpu_count.h"
#include "runtime/float_mode.h"
#include "runtime/thread_pool.h"

namespace scalesieve::runtime {
namespace {

struct Loop {
  const Call* call;
  int count;
  int (*task)(void*, int);
  void* closure;
  std::atomic<int> next = 0;
  std::atomic<int> status = ok;
};

// What this thread is working on. A progress callback may start another call from inside a loop.
struct Seat {
  const Loop* loop = nullptr;
  int number = MemoryPool::shared;
  MemoryPool* memory = nullptr;
};
thread_local Seat current_seat;

bool in_loop_of(const Call* call) {
  return current_seat.loop != nullptr && current_seat.loop->call == call;
}

MemoryPool* pool_of(const Call* call) {
  if (call != nullptr) return call->memory;
  return in_loop_of(call) ? current_seat.memory : nullptr;
}

void work_on(void* argument, int seat) {
  Loop& loop = *static_cast<Loop*>(argument);
  const FloatMode mode;
  MemoryPool own_memory;  // serves a null call's tasks
  const Seat outer = current_seat;
  current_seat = {&loop, seat, &own_memory};
  Observer* observer = seat == 0 && loop.call != nullptr ? loop.call->observer : nullptr;
  while (loop.status == ok) {
    const int index = loop.next++;
    if (index >= loop.count) break;
    const bool go_on = observer == nullptr || observer->loop_advanced(1.0 * index / loop.count);
    const int status = go_on ? loop.task(loop.closure, index) : cancelled;
    if (status != ok) loop.status = status;
  }
  current_seat = outer;
}

}  // namespace

Mapping mapping_of(const Call* call, Role role) {
  return call == nullptr ? Mapping{} : call->mappings[static_cast<std::size_t>(role)];
}

void* allocate(const Call* call, std::size_t bytes) noexcept {
  MemoryPool* pool = pool_of(call);
  if (pool == nullptr) return allocate_block(bytes);
  if (call == nullptr || !in_loop_of(call)) return pool->take(bytes);
  return pool->take(bytes, current_seat.number, call->threads);
}

void release(const Call* call, void* memory) noexcept {
  if (memory == nullptr) return;
  if (MemoryPool* pool = pool_of(call)) {
    pool->give_back(memory);
  } else {
    free_block(memory);
  }
}

int parallel_for(const Call* call, int count, int (*task)(void*, int), void* closure) noexcept {
  if (call != nullptr && call->observer != nullptr) call->observer->loop_started();
  Loop loop{call, count, task, closure};
  run_on_threads(std::min(count, call != nullptr ? call->threads : usable_cpus()), work_on, &loop);
  return loop.status;
}

}  // namespace scalesieve::runtime
