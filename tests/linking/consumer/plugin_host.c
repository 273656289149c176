// Loads, runs and unloads the plugin, more than once, and forks after it has gone.
#include <dlfcn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "require.h"

int main(int argc, char** argv) {
  REQUIRE(argc == 2);
  for (int round = 0; round < 3; ++round) {
    void* plugin = dlopen(argv[1], RTLD_NOW);
    REQUIRE(plugin != NULL);
    float (*run)(void) = (float (*)(void))dlsym(plugin, "plugin_run");
    REQUIRE(run != NULL);
    const float left = run();
    REQUIRE(left > 0 && left < 0.1);
    REQUIRE(dlclose(plugin) == 0);
  }
  const pid_t child = fork();
  if (child == 0) _exit(0);
  int status = -1;
  REQUIRE(waitpid(child, &status, 0) == child && status == 0);
  return 0;
}
