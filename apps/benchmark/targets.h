// A process runs one CPU target, so each target is timed in a child process. The children stay
// alive and work on request, so that they can take turns.
#pragma once

#include <sys/types.h>

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace scalesieve::benchmark {

using Answer = std::vector<double>;

// This program again, on `target`. The arguments must lead it to `answer_requests`.
class TargetProcess {
 public:
  TargetProcess(std::string target, std::vector<std::string> arguments);
  TargetProcess(const TargetProcess&) = delete;
  TargetProcess& operator=(const TargetProcess&) = delete;
  ~TargetProcess();

  // Waits until the child has done the work.
  Answer ask(std::size_t request);

 private:
  std::string target_;
  pid_t child_ = 0;
  int socket_ = -1;
};

// The child's side. Returns when the parent hangs up.
void answer_requests(const std::function<Answer(std::size_t)>& work);

}  // namespace scalesieve::benchmark
