// The rules by which C structs grow, tried on structs that have grown.
#include <cmath>
#include <cstdint>
#include <limits>

#include "src/c_api/arguments.h"
#include "tests/support/catch.h"

namespace scalesieve {
namespace {

template <class Twin>
struct Grown {
  int passes = 3;
  bool fill = false;
  Alpha edges = Alpha::straight;
  std::optional<double> nodata;
};

template <class Flag, class Number>
struct GrownInC {
  scalesieve_header header;
  int passes;
  Flag fill;
  std::int64_t edges;
  Number nodata;
};

using Right = GrownInC<std::int64_t, const double*>;
using FlagInPadding = GrownInC<bool, const double*>;
using ZeroMeansAbsent = GrownInC<std::int64_t, double>;

#define ANY(name)                                            \
  catalog::Option {                                          \
#name, [](auto& object) -> auto& { return object.name; } \
    , catalog::any, ""                                       \
  }
constexpr std::tuple grown_options{ANY(passes), ANY(fill), ANY(edges), ANY(nodata)};

}  // namespace

template <class Twin>
struct catalog::Row<Grown<Twin>> {
  using C = Twin;
  static constexpr int kind = 1;
  static constexpr auto options = grown_options;
};

namespace c_api {
namespace {

TEST_CASE("C: the static checks refuse a narrow new member, and a zero that would be lost") {
  CHECK(all_options<Grown<Right>>(stays_out_of_padding));
  CHECK(all_options<Grown<Right>>(can_be_absent));
  CHECK_FALSE(all_options<Grown<FlagInPadding>>(stays_out_of_padding));
  CHECK_FALSE(all_options<Grown<ZeroMeansAbsent>>(can_be_absent));
}

TEST_CASE("C: new members reach the options, unless the caller is older") {
  double nodata = 0;
  Right c = {{1, sizeof c}, 5, std::int64_t{1} << 32, SCALESIEVE_ALPHA_NONE, &nodata};
  const auto read = [&] { return read_options<Grown<Right>>(&c); };
  CHECK(read().fill);
  CHECK(read().edges == Alpha::none);
  CHECK(read().nodata == 0.0);
  nodata = std::numeric_limits<double>::quiet_NaN();
  CHECK(std::isnan(read().nodata.value_or(0)));
  c.edges = std::int64_t{1} << 32;
  CHECK_THROWS_WITH(read(), testing::contains("edges"));

  c.header.size = offsetof(Right, fill);  // as when `passes` was last, with its padding
  CHECK(read().passes == 5);
  CHECK_FALSE(read().fill);
  CHECK(read().edges == Alpha::straight);
  CHECK_FALSE(read().nodata);
}

}  // namespace
}  // namespace c_api
}  // namespace scalesieve
