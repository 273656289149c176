#pragma once

namespace scalesieve::runtime {

inline constexpr int max_threads = 256;

// Runs `work(argument, seat)` on the calling thread, in seat 0, and on up to `threads - 1` workers
// in the next seats; returns when all have returned. Workers join only while seat 0 is running, so
// `work` must draw its tasks from a shared counter. Safe for concurrent callers and after fork.
void run_on_threads(int threads, void (*work)(void* argument, int seat), void* argument) noexcept;

}  // namespace scalesieve::runtime
