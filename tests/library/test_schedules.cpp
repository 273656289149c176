// A schedule that breaks the order of the scans gets an error, never a wrong picture. These call
// the extern stages as such schedules would.
#include <HalideRuntime.h>

#include "runtime/call.h"
#include "runtime/externs.h"
#include "tests/library/checks.h"

namespace scalesieve::testing {
namespace {

using runtime::Grid;

/// A dense float32 buffer of zeros, from these starts and extents.
class TestBuffer {
 public:
  TestBuffer(std::initializer_list<std::pair<int, int>> ranges) {
    int size = 1;
    for (const auto& [start, extent] : ranges) {
      dimensions_.emplace_back(start, extent, size);
      size *= extent;
    }
    samples_.resize(size + 64);
    buffer_.host = reinterpret_cast<std::uint8_t*>(samples_.data());
    buffer_.type = halide_type_t(halide_type_float, 32);
    buffer_.dimensions = static_cast<int>(dimensions_.size());
    buffer_.dim = dimensions_.data();
  }

  operator halide_buffer_t*() { return &buffer_; }

 private:
  std::vector<halide_dimension_t> dimensions_;
  std::vector<float> samples_;
  halide_buffer_t buffer_{};
};

struct Tile {
  int column;
  int row;
};
using Task = std::vector<Tile>;

/// Runs `stage` on the tiles in one task of a parallel loop, and returns the first failure.
template <class Stage>
int status_of(const Task& task, Stage stage) {
  return runtime::parallel_for(nullptr, 1, [&](int) -> int {
    for (const Tile& tile : task) {
      if (const int status = stage(tile); status != runtime::ok) return status;
    }
    return runtime::ok;
  });
}

template <class Stage>
void check_order_of_a_band(Stage stage) {
  CHECK(status_of({{0, 0}, {1, 0}, {0, 1}, {1, 1}}, stage) == runtime::ok);
  CHECK(status_of({{0, 0}, {0, 1}}, stage) == runtime::bad_schedule);  // reordered
  CHECK(status_of({{1, 0}}, stage) == runtime::bad_schedule);          // columns in parallel
  CHECK(status_of({{0, 1}}, stage) == runtime::bad_schedule);          // rows in parallel
  CHECK(status_of({{0, 0}, {0, 0}}, stage) == runtime::bad_schedule);  // computed twice
}

TEST_CASE("the joint filter refuses a band's tiles in another order") {
  constexpr int rows = runtime::block_rows;
  const Grid grid{64, 2 * rows, 1, 32, rows, 1, 16, 0, 2, 0};
  const int size = runtime::scalesieve_joint_band_size(grid.width, grid.height, 1, 32, 1);
  TestBuffer bands{{0, 4 * size}, {0, 1}};
  const runtime::JointFilter filter{nullptr, 1, 1, 0};
  const auto tile_at = [&](const Tile& at, int height) {
    return TestBuffer{{at.column * 32, 32}, {at.row * rows, height}, {0, 2}, {0, 1}};
  };
  check_order_of_a_band([&](const Tile& at) {
    TestBuffer tile = tile_at(at, rows);
    return runtime::scalesieve_joint_enter(nullptr, &grid, &filter, bands, 0, 0, tile, tile, tile,
                                           tile, TestBuffer{{at.column, 1}, {at.row, 1}, {0, 1}});
  });
  const auto leave = [&](int height) {
    return [&, height](const Tile& at) {
      return runtime::scalesieve_joint_leave(nullptr, &grid, &filter, bands, 1, nullptr,
                                             tile_at(at, height));
    };
  };
  check_order_of_a_band(leave(rows));
  CHECK(status_of({{0, 0}}, leave(1)) == runtime::bad_schedule);         // computed for each row
  CHECK(status_of({{0, 0}}, leave(2 * rows)) == runtime::bad_schedule);  // or for a whole band
}

TEST_CASE("the blur of an image refuses row blocks and tiles in another order") {
  constexpr int rows = runtime::blur_block_rows;
  constexpr int width = runtime::blur_tile_width;
  const Grid grid{2 * width, 2 * rows, 1, width, rows, 1, 16, 0, 2, 0};
  TestBuffer image{{0, grid.width}, {0, grid.height}, {0, 1}, {0, 1}};
  const int run = runtime::blur_run_size(grid.width);
  TestBuffer pole_sums{{0, runtime::extremes_size + 4 * run}, {0, 1}};
  const auto started = [&](const Tile& at) { return TestBuffer{{0, rows * run}, {at.row, 1}}; };

  const auto start = [&](const Tile& at) {
    return runtime::scalesieve_image_blur_start(nullptr, &grid, nullptr, image, nullptr, nullptr, 2,
                                                0.5, pole_sums, nullptr, started(at));
  };
  CHECK(status_of({{0, 0}, {0, 1}}, start) == runtime::ok);
  CHECK(status_of({{0, 1}}, start) == runtime::bad_schedule);
  CHECK(status_of({{0, 0}, {0, 0}}, start) == runtime::bad_schedule);

  const auto finish = [&](const Tile& at) {
    return runtime::scalesieve_image_blur_finish(
        nullptr, &grid, image, 0, 0.5, started(at),
        TestBuffer{{at.column * width, width}, {at.row * rows, rows}, {0, 1}, {0, 1}});
  };
  CHECK(status_of({{0, 0}, {1, 0}, {0, 1}, {1, 1}}, finish) == runtime::ok);
  CHECK(status_of({{1, 0}}, finish) == runtime::bad_schedule);
  CHECK(status_of({{0, 0}, {1, 1}}, finish) == runtime::bad_schedule);
}

}  // namespace
}  // namespace scalesieve::testing
