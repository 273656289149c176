// Limits of CPU time and memory, read from trees of files as Linux lays them out.
#include <scalesieve/build_info.h>
#include <sched.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "runtime/platform/control_groups.h"
#include "tests/support/catch.h"

namespace scalesieve::testing {
namespace {

namespace fs = std::filesystem;

class Root {
 public:
  Root(std::initializer_list<std::pair<const char*, const char*>> files) {
    REQUIRE(mkdtemp(path_.data()) != nullptr);
    for (const auto& [name, text] : files) {
      fs::create_directories(fs::path(path_ + name).parent_path());
      std::ofstream(path_ + name) << text;
    }
  }
  ~Root() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }
  Root(const Root&) = delete;
  Root& operator=(const Root&) = delete;

  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  std::string path_ = fs::temp_directory_path() / "scalesieve-XXXXXX";
};

Root version_1_host() {
  return {{"/proc/self/cgroup", "5:cpuset:/other\n4:memory:/jobs/7\n3:cpu,cpuacct:/jobs/7\n0::/\n"},
          {"/proc/self/mountinfo",
           "30 23 0:1 / /sys/fs/cgroup/cpuset rw - cgroup cgroup rw,cpuset\n"
           "31 23 0:2 / /sys/fs/cgroup/cpu,cpuacct rw shared:9 - cgroup cgroup rw,cpu,cpuacct\n"
           "32 23 0:3 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory\n"},
          {"/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n"},
          {"/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n"},
          {"/sys/fs/cgroup/cpu,cpuacct/jobs/7/cpu.cfs_quota_us", "25000\n"},
          {"/sys/fs/cgroup/cpu,cpuacct/jobs/7/cpu.cfs_period_us", "50000\n"},
          {"/sys/fs/cgroup/memory/jobs/memory.limit_in_bytes", "4096000\n"},
          {"/sys/fs/cgroup/memory/jobs/7/memory.limit_in_bytes", "9223372036854771712\n"}};
}

TEST_CASE("version 1: the process's own group and its ancestors limit it") {
  const runtime::GroupLimits limits = runtime::control_group_limits(version_1_host().path());
  CHECK(limits.cpus == 0.5);
  CHECK(limits.memory_bytes == 4096000);
}

TEST_CASE("version 1: a container sees its group as the mount's root") {
  const Root root = {{"/proc/self/cgroup", "3:cpu:/docker/abc/inner\n"},
                     {"/proc/self/mountinfo",
                      "31 23 0:2 /docker/abc /sys/fs/cgroup/cpu ro - cgroup cgroup rw,cpu\n"},
                     {"/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "400000\n"},
                     {"/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n"},
                     {"/sys/fs/cgroup/cpu/inner/cpu.cfs_quota_us", "300000\n"},
                     {"/sys/fs/cgroup/cpu/inner/cpu.cfs_period_us", "100000\n"}};
  CHECK(runtime::control_group_limits(root.path()).cpus == 3);
}

TEST_CASE("version 2: the lowest limit on the way to the root holds") {
  const Root root = {
      {"/proc/self/cgroup", "0::/a:b/c\n"},
      {"/proc/self/mountinfo", "42 32 0:9 / /sys/fs/cgroup rw - cgroup2 cgroup2 rw\n"},
      {"/sys/fs/cgroup/a:b/cpu.max", "150000 100000\n"},
      {"/sys/fs/cgroup/a:b/memory.max", "max\n"},
      {"/sys/fs/cgroup/a:b/c/cpu.max", "max 100000\n"},
      {"/sys/fs/cgroup/a:b/c/memory.max", "1048576\n"}};
  const runtime::GroupLimits limits = runtime::control_group_limits(root.path());
  CHECK(limits.cpus == 1.5);
  CHECK(limits.memory_bytes == 1048576);
}

TEST_CASE("without control groups, or with damaged files, nothing is limited") {
  const Root root = {{"/proc/self/cgroup", "nonsense\n::\n0::\n"},
                     {"/proc/self/mountinfo", "\n1 2 3\n - cgroup2\n"}};
  for (const std::string& path : {root.path(), root.path() + "/absent"}) {
    CHECK(std::isinf(runtime::control_group_limits(path).cpus));
    CHECK(std::isinf(runtime::control_group_limits(path).memory_bytes));
  }
}

// The quota is read once, so this needs a process in which nothing has filtered yet.
TEST_CASE("the default thread count follows the quota", "[.][quota]") {
  constexpr int cannot_change_root = 77;
  const Root root = version_1_host();
  const pid_t child = fork();
  if (child == 0) {
    if (geteuid() != 0) unshare(CLONE_NEWUSER);
    _exit(chroot(root.path().c_str()) == 0 ? build_info().default_threads : cannot_change_root);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  if (WEXITSTATUS(status) == cannot_change_root) std::puts("skipped: chroot is not allowed");
  CHECK(WEXITSTATUS(status) == 1);
}

}  // namespace
}  // namespace scalesieve::testing
