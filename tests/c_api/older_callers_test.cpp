// What an older program's struct does not hold cannot change a call: its padding, and what lies
// beyond its size.
#include <algorithm>
#include <array>
#include <cstring>
#include <functional>

#include "tests/c_api/picture.h"
#include "tests/support/catch.h"

namespace scalesieve::testing {
namespace {

using Call = std::function<scalesieve_status(const scalesieve_view& output, const void* options)>;

const scalesieve_view& input() {
  static const Picture picture(1, 2);
  return picture.c;
}

template <class C>
Call filter_call(scalesieve_status (*function)(const scalesieve_view*, const scalesieve_view*,
                                               const C*, const scalesieve_execution*)) {
  return [function](const scalesieve_view& output, const void* options) {
    return function(&input(), &output, static_cast<const C*>(options), nullptr);
  };
}

scalesieve_status with_execution(const scalesieve_view& output, const void* execution) {
  return scalesieve_rolling_guidance(&input(), &output, nullptr,
                                     static_cast<const scalesieve_execution*>(execution));
}

scalesieve_status layers_call(const scalesieve_view& output, const void* options) {
  const std::array<Picture, 3> details{Picture(0, 2), Picture(0, 2), Picture(0, 2)};
  const std::array outputs = {details[0].c, details[1].c, details[2].c, output};
  return scalesieve_layers(&input(), outputs.data(), outputs.size(),
                           static_cast<const scalesieve_layers_options*>(options), nullptr);
}

scalesieve_status recombine_call(const scalesieve_view& output, const void* options) {
  return scalesieve_recombine(&input(), 1, &output,
                              static_cast<const scalesieve_recombine_options*>(options), nullptr);
}

scalesieve_status gauss_call(const scalesieve_view& output, const void* options) {
  return scalesieve_gauss_transform(&input(), &input(), &output,
                                    static_cast<const scalesieve_gauss_transform_options*>(options),
                                    nullptr);
}

struct Released {
  int kind;
  unsigned size;
  /// From the first byte of each gap to the byte after it.
  std::vector<std::pair<int, int>> padding;
  Call call;
};

/// The structs of release 0.1 on x86-64. Their numbers never change.
std::vector<Released> released_structs() {
  return {
      {SCALESIEVE_KIND_EXECUTION, 56, {{12, 16}}, with_execution},
      {SCALESIEVE_KIND_BLUR, 56, {{29, 32}}, filter_call(scalesieve_blur)},
      {SCALESIEVE_KIND_EDGE_AWARE, 96, {{45, 48}, {92, 96}}, filter_call(scalesieve_edge_aware)},
      {SCALESIEVE_KIND_GUIDED, 88, {{25, 32}, {53, 56}}, filter_call(scalesieve_guided)},
      {SCALESIEVE_KIND_ROLLING_GUIDANCE,
       112,
       {{28, 32}, {61, 64}, {108, 112}},
       filter_call(scalesieve_rolling_guidance)},
      {SCALESIEVE_KIND_SMOOTH_RESTORE,
       136,
       {{28, 32}, {61, 64}},
       filter_call(scalesieve_smooth_restore)},
      {SCALESIEVE_KIND_ALTERNATING_GUIDANCE,
       112,
       {{28, 32}, {61, 64}, {108, 112}},
       filter_call(scalesieve_alternating_guidance)},
      {SCALESIEVE_KIND_ADAPTIVE_GUIDANCE,
       96,
       {{61, 64}},
       filter_call(scalesieve_adaptive_guidance)},
      {SCALESIEVE_KIND_ENHANCE, 32, {}, filter_call(scalesieve_enhance)},
      {SCALESIEVE_KIND_LAYERS, 32, {}, layers_call},
      {SCALESIEVE_KIND_RECOMBINE, 24, {{20, 24}}, recombine_call},
      {SCALESIEVE_KIND_JOINT_FILTER,
       88,
       {{28, 32}, {53, 56}},
       filter_call(scalesieve_joint_filter)},
      {SCALESIEVE_KIND_VECTOR_MEDIAN, 16, {}, filter_call(scalesieve_vector_median)},
      {SCALESIEVE_KIND_GAUSS_TRANSFORM, 24, {{17, 20}}, gauss_call},
      {SCALESIEVE_KIND_GRID_GAUSS_TRANSFORM,
       48,
       {{17, 24}},
       filter_call(scalesieve_grid_gauss_transform)}};
}

/// Default options of `size` bytes, with garbage in their padding and after them.
struct Littered {
  alignas(8) std::array<unsigned char, 512> bytes{};

  Littered(const Released& released, unsigned size, unsigned char garbage) {
    bytes.fill(garbage);
    scalesieve_set_defaults(bytes.data(), released.kind, size);
    for (const auto& [from, to] : released.padding) std::fill(&bytes[from], &bytes[to], garbage);
  }
};

void check_acts_as_defaults(const Released& released, const Littered& options) {
  const Picture expected(0, 2);
  const Picture actual(0, 2);
  REQUIRE(released.call(expected.c, nullptr) == SCALESIEVE_OK);
  CHECK(released.call(actual.c, options.bytes.data()) == SCALESIEVE_OK);
  CHECK(actual == expected);
}

TEST_CASE("C: garbage in the padding of a released struct is not read") {
  for (const Released& released : released_structs()) {
    for (const unsigned char garbage : {0x01, 0xFF}) {
      CAPTURE(released.kind - SCALESIEVE_KIND_EXECUTION, int{garbage});
      check_acts_as_defaults(released, Littered(released, released.size, garbage));
    }
  }
}

TEST_CASE("C: a member is read only if it lies wholly within the struct's size") {
  for (const Released& released : released_structs()) {
    for (unsigned size = sizeof(scalesieve_header); size < released.size; ++size) {
      CAPTURE(released.kind - SCALESIEVE_KIND_EXECUTION, size);
      Littered options(released, size, 0xFF);
      // Such a size cuts off a member after its first byte, unless that member is a flag.
      const auto& gaps = released.padding;
      const bool after_flag = std::any_of(
          gaps.begin(), gaps.end(), [&](auto gap) { return gap.first == static_cast<int>(size); });
      if (size % 4 == 1 && !after_flag) options.bytes[size - 1] = 0xFF;
      check_acts_as_defaults(released, options);
    }
  }
}

TEST_CASE("C: a member that ends with the struct is read") {
  const Picture output(0, 2);
  auto options = scalesieve_blur_defaults();
  options.sigma = -1;
  options.header.size = offsetof(scalesieve_blur_options, sigma) + sizeof options.sigma;
  CHECK(scalesieve_blur(&input(), &output.c, &options, nullptr) == SCALESIEVE_INVALID_ARGUMENT);
  --options.header.size;
  CHECK(scalesieve_blur(&input(), &output.c, &options, nullptr) == SCALESIEVE_OK);
}

}  // namespace
}  // namespace scalesieve::testing
