#include "runtime/call.h"

#include <algorithm>
#include <array>
#include <atomic>

#include "runtime/cpu_count.h"
#include "runtime/float_mode.h"
#include "runtime/lookahead.h"
#include "runtime/relay.h"
#include "runtime/thread_pool.h"

namespace scalesieve::runtime {
namespace {

// Each thread starts on a stretch of tasks of its own, so that the tile which it fetches ahead is
// the one that it takes next. Then it helps with the other stretches.
struct alignas(64) Stretch {
  std::atomic<int> next;
  int end;
};

struct Loop {
  const Call* call;
  int count;
  int (*task)(void*, int);
  void* closure;
  int threads;
  Stretch* stretches;
  std::atomic<int> started = 0;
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
  for (int turn = 0; turn < loop.threads; ++turn) {
    Stretch& stretch = loop.stretches[(seat + turn) % loop.threads];
    for (int index = 0; loop.status == ok && (index = stretch.next++) < stretch.end;) {
      const double share = 1.0 * loop.started++ / loop.count;
      const bool go_on = observer == nullptr || observer->loop_advanced(share);
      const int status = go_on ? loop.task(loop.closure, index) : cancelled;
      if (status != ok) loop.status = status;
    }
  }
  current_seat = outer;
}

}  // namespace

Lookahead& lookahead() {
  static thread_local Lookahead of_this_thread;
  return of_this_thread;
}

Mapping mapping_of(const Call* call, Role role) {
  return call == nullptr ? Mapping{} : call->mappings[static_cast<std::size_t>(role)];
}

extern "C" int scalesieve_answer(const Call* call, Question question) {
  if (call == nullptr) return 0;
  const Relay* relay = call->relay;
  switch (question) {
    case Question::has_relay:
      return static_cast<int>(relay != nullptr);
    case Question::resumes:
      return static_cast<int>(relay != nullptr && relay->resumes());
    case Question::starts_upward:
      return static_cast<int>(relay != nullptr && relay->starts_upward());
    case Question::guide_is_input:
      return static_cast<int>(call->guide_is_input);
    case Question::mean_is_start:
      return static_cast<int>(call->mean_is_start);
  }
  return 0;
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
  if (call != nullptr && call->observer != nullptr) {
    call->observer->loop_started();
    // Asked here as well, because the workers may take every task before this thread gets one.
    if (!call->observer->loop_advanced(0)) return cancelled;
  }
  const int threads =
      std::min({count, call != nullptr ? call->threads : usable_cpus(), max_threads});
  std::array<Stretch, max_threads> stretches;
  for (int seat = 0; seat < threads; ++seat) {
    stretches[seat].next = static_cast<int>(std::int64_t{count} * seat / threads);
    stretches[seat].end = static_cast<int>(std::int64_t{count} * (seat + 1) / threads);
  }
  Loop loop{call, count, task, closure, threads, stretches.data()};
  run_on_threads(threads, work_on, &loop);
  return loop.status;
}

}  // namespace scalesieve::runtime
