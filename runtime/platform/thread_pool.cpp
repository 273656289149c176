#include "runtime/platform/thread_pool.h"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <new>

namespace scalesieve::runtime {
namespace {

constexpr std::chrono::milliseconds waiting_interval{20};

struct Team {
  SharedWork& work;
  int size;
  cpu_set_t cpus{};  // the calling thread's; empty if they are unknown
  int joined = 1;
  int busy_workers = 0;
  Team* next = nullptr;
};

class ThreadPool {
 public:
  void run(Team& team) {
    std::unique_lock lock(mutex_);
    wanted_ += team.size - 1;
    hire();
    team.next = open_teams_;
    open_teams_ = &team;
    lock.unlock();
    for (int worker = 1; worker < team.size; ++worker) team_opened_.notify_one();

    team.work.work(0);

    lock.lock();
    Team** link = &open_teams_;
    while (*link != &team) link = &(*link)->next;
    *link = team.next;
    while (!worker_left_.wait_for(lock, waiting_interval, [&] { return team.busy_workers == 0; })) {
      lock.unlock();
      team.work.wait();
      lock.lock();
    }
    wanted_ -= team.size - 1;
  }

  void stop() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    team_opened_.notify_all();
    for (int i = 0; i < hired_; ++i) pthread_join(workers_[i], nullptr);
  }

 private:
  // A thread that cannot be created is no error: the others do its share.
  void hire() {
    const int wanted = std::min(wanted_, max_threads);
    if (stopping_ || hired_ >= wanted) return;
    // Workers inherit a full mask, so signals keep going to the application's threads.
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    while (hired_ < wanted && pthread_create(&workers_[hired_], nullptr, serve, this) == 0) {
      ++hired_;
    }
    pthread_sigmask(SIG_SETMASK, &previous, nullptr);
  }

  static void* serve(void* self) {
    ThreadPool& pool = *static_cast<ThreadPool*>(self);
    cpu_set_t cpus{};
    std::unique_lock lock(pool.mutex_);
    while (!pool.stopping_) {
      Team* team = pool.open_teams_;
      while (team != nullptr && team->joined == team->size) team = team->next;
      if (team == nullptr) {
        pool.team_opened_.wait(lock);
        continue;
      }
      const int worker = team->joined++;
      ++team->busy_workers;
      lock.unlock();
      // The thread that hired this worker may have had other CPUs.
      if (!CPU_EQUAL(&cpus, &team->cpus)) {
        cpus = team->cpus;
        sched_setaffinity(0, sizeof cpus, &cpus);
      }
      team->work.work(worker);
      lock.lock();
      if (--team->busy_workers == 0) pool.worker_left_.notify_all();
    }
    return nullptr;
  }

  std::mutex mutex_;
  std::condition_variable team_opened_;
  std::condition_variable worker_left_;
  std::array<pthread_t, max_threads> workers_{};
  Team* open_teams_ = nullptr;
  int hired_ = 0;
  int wanted_ = 0;
  bool stopping_ = false;
};

// The pool is never destroyed, so a call during exit still works, on its own thread.
alignas(ThreadPool) std::array<std::byte, sizeof(ThreadPool)> pool_storage;

// A forked child has none of the workers, and the mutex may have been held: start afresh.
void make_pool() { new (pool_storage.data()) ThreadPool; }

ThreadPool& pool() { return *std::launder(reinterpret_cast<ThreadPool*>(pool_storage.data())); }

// Joins the workers at exit, or before a plugin's code is unloaded.
struct PoolLifetime {
  PoolLifetime() {
    make_pool();
    // If that fails for lack of memory, the pool hires nobody: a forked child would hang.
    if (pthread_atfork(nullptr, nullptr, make_pool) != 0) pool().stop();
  }
  ~PoolLifetime() { pool().stop(); }
};

}  // namespace

void run_on_threads(int threads, SharedWork& work) noexcept {
  if (threads <= 1) return work.work(0);
  static const PoolLifetime lifetime;
  Team team{work, std::min(threads, max_threads)};
  sched_getaffinity(0, sizeof team.cpus, &team.cpus);
  pool().run(team);
}

}  // namespace scalesieve::runtime
