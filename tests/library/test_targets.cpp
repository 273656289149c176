// The choice of CPU target. ctest sets the environment that the hidden cases read.
#include <scalesieve/build_info.h>

#include <cstdio>
#include <cstdlib>

#include "runtime/platform/cpu_target.h"
#include "tests/library/checks.h"
#include "tests/library/pipelines.h"

namespace scalesieve::testing {
namespace {

bool holds(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

// Before any case runs: ctest takes these words to mean that it should skip the target.
[[maybe_unused]] const bool can_run = [] {
  for (const runtime::CpuTarget& target : runtime::cpu_targets()) {
    if (target.runnable || environment("SCALESIEVE_TARGET") != target.name) continue;
    std::puts("skipped: this CPU lacks the target");
    std::exit(0);
  }
  return true;
}();

TEST_CASE("the target in use was compiled and can run") {
  const BuildInfo info = build_info();
  CHECK(holds(info.runnable_targets, info.target));
  for (const std::string& name : info.runnable_targets) CHECK(holds(info.compiled_targets, name));
  if (environment("SCALESIEVE_TARGET").empty()) CHECK(info.target == info.runnable_targets.at(0));
  CHECK(info.default_threads >= 1);
}

TEST_CASE("SCALESIEVE_TARGET picks the target", "[.][chosen]") {
  const std::string name = environment("SCALESIEVE_TARGET");
  REQUIRE(holds(build_info().compiled_targets, name));
  CHECK(build_info().target == name);
}

TEST_CASE("the CPU gets the best target that it can run", "[.][dispatch]") {
  CHECK(build_info().target == environment("SCALESIEVE_EXPECTED_TARGET"));
}

TEST_CASE("without a target to run, a filter throws", "[.][no-target]") {
  REQUIRE(build_info().target.empty());
  for (const Model& model : all_models()) CHECK_THROWS_AS(model.run(picture({9, 9})), Error);
  const Image input = picture({9, 9});
  Image output(input.shape);
  for (const Pipeline& pipeline : all_pipelines()) {
    INFO(pipeline.name());
    CHECK(pipeline.run(input.view(), output.view()) != 0);
  }
}

}  // namespace
}  // namespace scalesieve::testing
