#include "apps/benchmark/workload.h"

#include <algorithm>
#include <cstring>

namespace scalesieve::benchmark {
namespace {

void fill_slice(const ConstView& source, const View& slice, double gain) {
  const Shape& from = source.shape();
  const Shape& to = slice.shape();
  for (std::ptrdiff_t y = 0; y < to.height; y += from.height) {
    for (std::ptrdiff_t x = 0; x < to.width; x += from.width) {
      const bool flip_x = x / from.width % 2 != 0;
      const bool flip_y = y / from.height % 2 != 0;
      const Strides& step = source.strides();
      const Shape part{std::min(from.width, to.width - x), std::min(from.height, to.height - y),
                       to.channels};
      const ConstView mirrored(
          source.address(flip_x ? from.width - 1 : 0, flip_y ? from.height - 1 : 0), source.type(),
          part,
          {flip_x ? -step.x : step.x, flip_y ? -step.y : step.y,
           from.channels < to.channels ? 0 : step.channel});
      convert(mirrored, slice.crop(x, y, part.width, part.height), gain);
    }
  }
}

}  // namespace

Workload::Workload(const ConstView& photograph, const Shape& shape, SampleType type, bool is_planar)
    : input_memory_(shape.samples() * size_of(type)), output_memory_(input_memory_.size()) {
  const Strides strides = is_planar ? planar_strides(shape) : interleaved_strides(shape);
  input_ = {input_memory_.data(), type, shape, strides};
  output_ = {output_memory_.data(), type, shape, strides};
  const Shape& whole = photograph.shape();
  for (std::ptrdiff_t z = 0; z < shape.depth; ++z) {
    const std::ptrdiff_t shift = z % whole.width / 2;
    fill_slice(photograph.crop(shift, 0, whole.width - shift, whole.height), input_.slices(z, 1),
               type == SampleType::uint8 ? 255 : 1);
  }
}

Task Workload::filtering(const FilterOptions& options, int threads) {
  Execution execution;
  execution.threads = threads;
  execution.workspace = &workspace_;
  return [this, options, execution] { filter(input_, output_, options, execution); };
}

Task Workload::plain_call(const FilterOptions& options, int threads) {
  Execution execution;
  execution.threads = threads;
  return [this, options, execution] { filter(input_, output_, options, execution); };
}

Task Workload::copying() {
  return [this] { std::memcpy(output_.data(), input_.data(), input_memory_.size()); };
}

NamedModel model_named(std::string name, std::optional<double> sigma) {
  std::replace(name.begin(), name.end(), '_', '-');
  return {name, (sigma ? Recipe(name, {{"sigma", *sigma}}) : Recipe(name, {})).filter_options()};
}

NamedModel averaged_guided(std::optional<double> sigma) {
  FilterOptions options = model_named("guided", sigma).options;
  std::get<GuidedOptions>(options).average_coefficients = true;
  return {"guided, averaged", options};
}

std::vector<NamedModel> all_models(std::optional<double> sigma) {
  std::vector<NamedModel> all;
  for (const ModelInfo& model : models()) {
    if (model.smooths) all.push_back(model_named(model.name, sigma));
    if (model.name == "guided") all.push_back(averaged_guided(sigma));
  }
  return all;
}

}  // namespace scalesieve::benchmark
