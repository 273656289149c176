#include "src/c_api/arguments.h"

namespace scalesieve::c_api {
namespace {

// The products wrap in unsigned arithmetic for an absurd shape, which the filters then refuse.
std::ptrdiff_t times(std::ptrdiff_t a, std::ptrdiff_t b) {
  return static_cast<std::ptrdiff_t>(static_cast<std::size_t>(a) * static_cast<std::size_t>(b));
}

}  // namespace

View read_view(const scalesieve_view* view, const char* name) {
  if (view == nullptr) throw InvalidArgument(std::string(name) + " is null");
  if (view->type < SCALESIEVE_UINT8 || view->type > SCALESIEVE_FLOAT64) {
    throw InvalidArgument(std::string(name) + " has the unknown sample type " +
                          std::to_string(view->type));
  }
  const scalesieve_shape& shape = view->shape;
  const scalesieve_strides& strides = view->strides;
  return {view->data, static_cast<SampleType>(view->type),
          Shape{shape.width, shape.height, shape.channels, shape.depth},
          Strides{strides.x, strides.y, strides.channel, strides.z}};
}

std::vector<View> read_views(const scalesieve_view* views, std::size_t count, const char* name) {
  std::vector<View> result;
  for (std::size_t i = 0; i < count; ++i) result.push_back(read_view(views + i, name));
  return result;
}

FilterOptions read_filter(const scalesieve_header& header) {
  std::optional<FilterOptions> found;
  catalog::for_each_row<FilterOptions>([&](auto row) {
    using Row = decltype(row);
    if (header.kind != Row::kind) return;
    found = read_options<typename Row::Options>(reinterpret_cast<const typename Row::C*>(&header));
  });
  if (!found) throw InvalidArgument("filter must be the header of a smoothing model's options");
  return *found;
}

std::size_t stated_size(const scalesieve_header& header, int kind, std::size_t own_size) {
  const char* name = kind == SCALESIEVE_KIND_EXECUTION ? "execution" : "options";
  if (header.kind != kind || header.size < sizeof header) {
    throw InvalidArgument(std::string(name) +
                          " must start from the matching scalesieve_NAME_defaults()");
  }
  if (header.size > own_size) {
    throw InvalidArgument(std::string(name) + " is from the header of a newer scalesieve");
  }
  return header.size;
}

Execution to_execution(const Given<scalesieve_execution>& given) {
  using C = scalesieve_execution;
  Execution execution;
  execution.threads = given.or_zero(&C::threads);
  execution.workspace = given.or_zero(&C::workspace);
  void* data = given.or_zero(&C::user_data);
  if (const auto progress = given.or_zero(&C::progress)) {
    execution.progress = [progress, data](double done) { return progress(done, data); };
  }
  if (const auto on_step = given.or_zero(&C::on_step)) {
    execution.on_step = [on_step, data](const StepChange& change) {
      on_step(change.step, change.mean, change.maximum, data);
    };
  }
  return execution;
}

}  // namespace scalesieve::c_api

using scalesieve::c_api::times;

scalesieve_view scalesieve_interleaved(const void* data, int type, ptrdiff_t width,
                                       ptrdiff_t height, ptrdiff_t channels, ptrdiff_t depth) {
  const ptrdiff_t row = times(width, channels);
  return {const_cast<void*>(data),
          type,
          {width, height, channels, depth},
          {channels, row, 1, times(row, height)}};
}

scalesieve_view scalesieve_planar(const void* data, int type, ptrdiff_t width, ptrdiff_t height,
                                  ptrdiff_t channels, ptrdiff_t depth) {
  const ptrdiff_t slice = times(width, height);
  return {const_cast<void*>(data),
          type,
          {width, height, channels, depth},
          {1, width, times(slice, depth), slice}};
}
