#include "tests/library/pipelines.h"

#include <HalideRuntime.h>

#include <array>

#include "src/call/mapped_image.h"

// The build defines SCALESIEVE_PIPELINES as PIPELINE(name) for each of them.
#define PIPELINE(name)                             \
  extern "C" int scalesieve_##name##_argv(void**); \
  extern "C" const halide_filter_metadata_t* scalesieve_##name##_metadata();
SCALESIEVE_PIPELINES
#undef PIPELINE

namespace scalesieve::testing {

std::string Pipeline::name() const { return metadata()->name; }

int Pipeline::run(const ConstView& input, const View& output) const {
  const HalideBuffer from(input);
  const HalideBuffer to(output);
  double number = 2;
  int count = 2;
  void* zero = nullptr;  // the context, and any flag
  std::array<void*, 32> arguments{};
  for (int i = 0; i < metadata()->num_arguments; ++i) {
    const halide_filter_argument_t& argument = metadata()->arguments[i];
    if (argument.kind != halide_argument_kind_input_scalar) {
      halide_buffer_t* buffer = argument.kind == halide_argument_kind_input_buffer ? from : to;
      arguments.at(i) = buffer;
    } else if (argument.type.code == halide_type_float) {
      arguments.at(i) = &number;
    } else {
      arguments.at(i) = argument.type.code == halide_type_int ? &count : static_cast<void*>(&zero);
    }
  }
  return call(arguments.data());
}

const std::vector<Pipeline>& all_pipelines() {
#define PIPELINE(name) {scalesieve_##name##_argv, scalesieve_##name##_metadata},
  static const std::vector<Pipeline> pipelines = {SCALESIEVE_PIPELINES};
  return pipelines;
}

}  // namespace scalesieve::testing
