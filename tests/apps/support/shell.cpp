#include "tests/apps/support/shell.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "tests/support/catch.h"

namespace scalesieve::testing {

pid_t Shell::start(const std::string& line, const std::string& terminal) const {
  std::string script = "PATH='" SCALESIEVE_COMMAND_FOLDER "':$PATH; cd '" + path("") +
                       "'; exec </dev/null >'" + streams_.path("out") + "' 2>'" +
                       (terminal.empty() ? streams_.path("err") : terminal) + "'\n" + line;
  std::string name = "sh";
  std::string flag = "-c";
  const std::array<char*, 4> words = {name.data(), flag.data(), script.data(), nullptr};
  // A test runner in the background ignores Ctrl-C, and its children would too.
  posix_spawnattr_t attributes;
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  pid_t process = 0;
  const int error = posix_spawnp(&process, "sh", nullptr, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  REQUIRE(error == 0);
  return process;
}

Outcome Shell::wait(pid_t process) const {
  int status = 0;
  REQUIRE(::waitpid(process, &status, 0) == process);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), streams_.bytes("out"),
          streams_.bytes("err")};
}

void Shell::succeeds(const std::string& arguments) const {
  const std::string warnings = warns(arguments);
  INFO(arguments);
  CAPTURE(warnings);
  CHECK(warnings.empty());
}

std::string Shell::warns(const std::string& arguments) const {
  const Outcome outcome = run(arguments);
  INFO(arguments << "\n" << outcome.err);
  REQUIRE(outcome.code == 0);
  CHECK(outcome.out.empty());
  return outcome.err;
}

std::string Shell::ends_with(int code, const std::string& arguments) const {
  const std::string before = listing();
  const Outcome outcome = run(arguments);
  INFO(arguments << "\n" << outcome.err);
  CHECK(outcome.code == code);
  CHECK(outcome.out.empty());
  CHECK(std::count(outcome.err.begin(), outcome.err.end(), '\n') == 1);
  CHECK(listing() == before);
  return outcome.err;
}

}  // namespace scalesieve::testing
