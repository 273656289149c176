// Runs the built command as a user does: from a shell, in a folder of its own.
#pragma once

#include <sys/types.h>

#include "tests/apps/support/folder.h"

namespace scalesieve::testing {

struct Outcome {
  /// The exit code, or 128 plus the signal that ended it.
  int code = 0;
  std::string out;
  std::string err;
};

class Shell : public Folder {
 public:
  /// A line for sh, in which `scalesieve` is the built command. Its standard error goes to
  /// `terminal`, if that is given.
  [[nodiscard]] pid_t start(const std::string& line, const std::string& terminal = "") const;
  [[nodiscard]] Outcome wait(pid_t process) const;
  [[nodiscard]] Outcome line(const std::string& line) const { return wait(start(line)); }
  [[nodiscard]] Outcome run(const std::string& arguments) const {
    return line("scalesieve " + arguments);
  }

  /// Requires success and silence.
  void succeeds(const std::string& arguments) const;
  /// Requires success, and returns the warnings.
  [[nodiscard]] std::string warns(const std::string& arguments) const;
  /// Require exit code 1 or 2, no new file and a single line of error, which they return.
  [[nodiscard]] std::string fails(const std::string& arguments) const {
    return ends_with(1, arguments);
  }
  [[nodiscard]] std::string refuses(const std::string& arguments) const {
    return ends_with(2, arguments);
  }

 private:
  [[nodiscard]] std::string ends_with(int code, const std::string& arguments) const;

  Folder streams_;
};

}  // namespace scalesieve::testing
