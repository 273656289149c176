#pragma once

namespace scalesieve::runtime {

inline constexpr int max_threads = 256;

class SharedWork {
 public:
  // Worker 0 is the calling thread. Others join only while it is working, so this must draw its
  // tasks from a shared counter.
  virtual void work(int worker) noexcept = 0;
  // Called now and then on the calling thread, while it waits for the others.
  virtual void wait() noexcept = 0;

 protected:
  ~SharedWork() = default;
};

// Runs `work` on up to so many threads, on the CPUs that the calling one may use, and returns when
// all have returned. Safe for concurrent callers and after fork.
void run_on_threads(int threads, SharedWork& work) noexcept;

}  // namespace scalesieve::runtime
