#include "apps/benchmark/targets.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <iterator>
#include <sstream>
#include <stdexcept>

namespace scalesieve::benchmark {

std::vector<double> rerun_on_target(const std::string& target,
                                    const std::vector<std::string>& arguments) {
  std::string program = "/proc/self/exe";
  std::vector<std::string> words = arguments;
  std::vector<char*> argv{program.data()};
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);
  std::string choice = "SCALESIEVE_TARGET=" + target;
  std::vector<char*> environment{choice.data()};  // the first of two settings counts
  for (char** entry = environ; *entry != nullptr; ++entry) environment.push_back(*entry);
  environment.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::runtime_error("cannot open a pipe");
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  pid_t child = 0;
  int status = posix_spawn(&child, argv[0], &actions, nullptr, argv.data(), environment.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);

  std::stringstream printed;
  std::array<char, 256> chunk{};
  for (ssize_t count = 0; (count = read(ends[0], chunk.data(), chunk.size())) > 0;) {
    printed.write(chunk.data(), count);
  }
  close(ends[0]);
  if (status != 0 || waitpid(child, &status, 0) < 0 || status != 0) {
    throw std::runtime_error("the run on " + target + " failed");
  }
  return {std::istream_iterator<double>(printed), {}};
}

}  // namespace scalesieve::benchmark
