#include "src/c_api/arguments.h"

#include <cstring>

namespace scalesieve::c_api {
namespace {

template <class C>
FilterOptions read_as(const scalesieve_header& header) {
  return read_options(reinterpret_cast<const C*>(&header));
}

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
  switch (header.kind) {
    case SCALESIEVE_KIND_BLUR:
      return read_as<scalesieve_blur_options>(header);
    case SCALESIEVE_KIND_EDGE_AWARE:
      return read_as<scalesieve_edge_aware_options>(header);
    case SCALESIEVE_KIND_GUIDED:
      return read_as<scalesieve_guided_options>(header);
    case SCALESIEVE_KIND_ROLLING_GUIDANCE:
      return read_as<scalesieve_rolling_guidance_options>(header);
    case SCALESIEVE_KIND_SMOOTH_RESTORE:
      return read_as<scalesieve_smooth_restore_options>(header);
    case SCALESIEVE_KIND_ALTERNATING_GUIDANCE:
      return read_as<scalesieve_alternating_guidance_options>(header);
    case SCALESIEVE_KIND_ADAPTIVE_GUIDANCE:
      return read_as<scalesieve_adaptive_guidance_options>(header);
    default:
      throw InvalidArgument("filter must be the header of a smoothing model's options");
  }
}

void read_struct(const void* given, void* copy, int kind, std::size_t size) {
  scalesieve_set_defaults(copy, kind, size);
  if (given == nullptr) return;
  const auto& header = *static_cast<const scalesieve_header*>(given);
  const char* name = kind == SCALESIEVE_KIND_EXECUTION ? "execution" : "options";
  if (header.kind != kind || header.size < sizeof header) {
    throw InvalidArgument(std::string(name) +
                          " must start from the matching scalesieve_NAME_defaults()");
  }
  if (header.size > size) {
    throw InvalidArgument(std::string(name) + " is from the header of a newer scalesieve");
  }
  std::memcpy(copy, given, header.size);
}

scalesieve_execution read_execution(const scalesieve_execution* given) {
  scalesieve_execution c;
  read_struct(given, &c, SCALESIEVE_KIND_EXECUTION, sizeof c);
  return c;
}

Execution to_execution(const scalesieve_execution& c) {
  Execution execution;
  execution.threads = c.threads;
  execution.workspace = c.workspace;
  if (c.progress != nullptr) {
    execution.progress = [&c](double done) { return c.progress(done, c.user_data); };
  }
  if (c.on_step != nullptr) {
    execution.on_step = [&c](const StepChange& change) {
      c.on_step(change.step, change.mean, change.maximum, c.user_data);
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
