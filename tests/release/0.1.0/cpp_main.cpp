// A user's program of the C++ API.
#include "cpp_support.h"

// NOLINTNEXTLINE(bugprone-exception-escape): an exception fails the guard, as it should.
int main() {
  run_views_and_execution();  // first, as it counts threads
  run_models();
  run_other_functions();
}
