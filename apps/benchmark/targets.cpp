#include "apps/benchmark/targets.h"

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <iostream>
#include <iterator>
#include <sstream>
#include <stdexcept>
#include <utility>

namespace scalesieve::benchmark {

TargetProcess::TargetProcess(std::string target, std::vector<std::string> arguments)
    : target_(std::move(target)) {
  std::string program = "/proc/self/exe";
  std::vector<char*> argv{program.data()};
  for (std::string& word : arguments) argv.push_back(word.data());
  argv.push_back(nullptr);
  std::string choice = "SCALESIEVE_TARGET=" + target_;
  std::vector<char*> environment{choice.data()};  // the first of two settings counts
  for (char** entry = environ; *entry != nullptr; ++entry) environment.push_back(*entry);
  environment.push_back(nullptr);

  // Closed on exec: a later child that held this end would keep this child from seeing it close.
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw std::runtime_error("cannot open a socket pair");
  }
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  const int status =
      posix_spawn(&child_, argv[0], &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (status != 0) {
    close(ends[0]);
    throw std::runtime_error("cannot start the run on " + target_);
  }
  socket_ = ends[0];
}

TargetProcess::~TargetProcess() {
  close(socket_);
  waitpid(child_, nullptr, 0);
}

Answer TargetProcess::ask(std::size_t request) {
  const std::string line = std::to_string(request) + '\n';
  if (send(socket_, line.data(), line.size(), MSG_NOSIGNAL) > 0) {
    std::stringstream printed;
    for (char letter = 0; read(socket_, &letter, 1) == 1; printed << letter) {
      if (letter == '\n') return {std::istream_iterator<double>(printed), {}};
    }
  }
  throw std::runtime_error("the run on " + target_ + " failed");
}

void answer_requests(const std::function<Answer(std::size_t)>& work) {
  for (std::size_t request = 0; std::cin >> request;) {
    for (const double number : work(request)) std::cout << number << ' ';
    std::cout << '\n' << std::flush;
  }
}

}  // namespace scalesieve::benchmark
