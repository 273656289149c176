#include "runtime/thread_pool.h"

#include <pthread.h>

#include <algorithm>
#include <array>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <new>

namespace scalesieve::runtime {
namespace {

struct Team {
  void (*work)(void*, int);
  void* argument;
  int seats;
  int taken = 1;
  int busy_workers = 0;
  Team* next = nullptr;
};

class ThreadPool {
 public:
  void run(Team& team) {
    std::unique_lock lock(mutex_);
    wanted_ += team.seats - 1;
    hire();
    team.next = open_teams_;
    open_teams_ = &team;
    lock.unlock();
    for (int seat = 1; seat < team.seats; ++seat) seat_opened_.notify_one();

    team.work(team.argument, 0);

    lock.lock();
    Team** link = &open_teams_;
    while (*link != &team) link = &(*link)->next;
    *link = team.next;
    worker_left_.wait(lock, [&] { return team.busy_workers == 0; });
    wanted_ -= team.seats - 1;
  }

  void stop() {
    {
      const std::lock_guard lock(mutex_);
      stopping_ = true;
    }
    seat_opened_.notify_all();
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
    std::unique_lock lock(pool.mutex_);
    while (!pool.stopping_) {
      Team* team = pool.open_teams_;
      while (team != nullptr && team->taken == team->seats) team = team->next;
      if (team == nullptr) {
        pool.seat_opened_.wait(lock);
        continue;
      }
      const int seat = team->taken++;
      ++team->busy_workers;
      lock.unlock();
      team->work(team->argument, seat);
      lock.lock();
      if (--team->busy_workers == 0) pool.worker_left_.notify_all();
    }
    return nullptr;
  }

  std::mutex mutex_;
  std::condition_variable seat_opened_;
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
    pthread_atfork(nullptr, nullptr, make_pool);
  }
  ~PoolLifetime() { pool().stop(); }
};

}  // namespace

void run_on_threads(int threads, void (*work)(void*, int), void* argument) noexcept {
  if (threads <= 1) {
    work(argument, 0);
    return;
  }
  static const PoolLifetime lifetime;
  Team team{work, argument, std::min(threads, max_threads)};
  pool().run(team);
}

}  // namespace scalesieve::runtime
