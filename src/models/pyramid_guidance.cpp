#include "pipelines/pyramid_guidance.h"

#include <algorithm>
#include <cmath>

#include "pipelines/combine.h"
#include "pipelines/halve.h"
#include "pipelines/pyramid_level.h"
#include "pipelines/pyramid_texture.h"
#include "pipelines/rolling_guidance.h"
#include "src/call/copy.h"
#include "src/models/joint.h"
#include "src/models/pyramid.h"

namespace scalesieve {
namespace {

using pyramid::Level;
using pyramid::Levels;

Shape with_channels(Shape shape, std::ptrdiff_t channels) {
  shape.channels = channels;
  return shape;
}

// The input and its weights at every level. Their views are made as needed: all of them at once
// would take a sixth of the stack that a call may use.
class Pyramid {
 public:
  Pyramid(Job& job, const Levels& levels, const Weighted& input)
      : job_(job), levels_(levels), input_(input) {
    for (int index = 0; index < levels.count(); ++index) {
      const Progress::Part part(job.progress(), 0.75);
      const Weighted fine = (*this)[index];
      const Shape& shape = levels[index + 1].shape;
      if (fine.weights.given) {
        const Progress::Part of_weights(job.progress(), 0.2);
        const MappedImage& weights = fine.weights.image;
        const MappedImage halved = take(weights_[index], with_channels(shape, 1));
        job.run(pipelines::halve, 1, weights, levels[index].factors,
                PixelWeights{weights, false, false}, halved);
      }
      job.run(pipelines::halve, 1, fine.values, levels[index].factors, fine.weights,
              take(values_[index], shape));
    }
  }

  Weighted operator[](int index) const {
    if (index == 0) return input_;
    const Shape& shape = levels_[index].shape;
    const MappedImage values = image_in(values_[index - 1], shape);
    const Memory& weights = weights_[index - 1];
    return {
        values,
        {weights ? image_in(weights, with_channels(shape, 1)) : values, weights.has_value(), true}};
  }

 private:
  using Memory = std::optional<runtime::Scratch<std::byte>>;

  [[nodiscard]] MappedImage take(Memory& memory, const Shape& shape) const {
    memory.emplace(job_.call(), scratch_bytes(job_, shape, job_.working_type()));
    return image_in(memory, shape);
  }

  [[nodiscard]] MappedImage image_in(const Memory& memory, const Shape& shape) const {
    return {scratch_view(job_, memory.value().data(), shape, job_.working_type())};
  }

  const Job& job_;
  const Levels& levels_;
  Weighted input_;
  std::array<Memory, Levels::most> values_;
  std::array<Memory, Levels::most> weights_;
};

// One block of memory for all levels. The sums of the finest fill it; before that, it holds the
// texture's strength or the sums of a coarser level, and behind those that level's result.
class Room {
 public:
  Room(Job& job, const Levels& levels)
      : type_(job.working_type()),
        result_at_(result_offset(job, levels)),
        memory_(job.call(), std::max(sums_bytes(job, levels[0].shape),
                                     result_at_ + levels[1].shape.samples() * size_of(type_))) {
    if (memory_.data() == nullptr) job.expect_ok(runtime::out_of_memory);
  }

  [[nodiscard]] void* sums() const { return memory_.data(); }
  [[nodiscard]] View texture(const Shape& coarse) const { return at(0, with_channels(coarse, 2)); }
  [[nodiscard]] View result(const Shape& shape) const { return at(result_at_, shape); }

 private:
  static std::size_t result_offset(const Job& job, const Levels& levels) {
    std::size_t bytes = 0;
    for (int index = 1; index <= levels.count(); ++index)
      bytes = std::max(bytes, sums_bytes(job, levels[index].shape));
    return bytes;
  }

  [[nodiscard]] View at(std::size_t offset, const Shape& shape) const {
    return {memory_.data() + offset, type_, shape,
            shape.channels == 3 ? interleaved_strides(shape) : planar_strides(shape)};
  }

  SampleType type_;
  std::size_t result_at_;
  runtime::Scratch<std::byte> memory_;
};

View corner_of(const View& image, const Shape& shape) {
  return image.crop(0, 0, shape.width, shape.height).slices(0, shape.depth);
}

std::ptrdiff_t weighed_axes(const Job& job, const Shape& shape) {
  return job.axes().of(shape).depth > 1 ? 3 : 2;
}

// From the top of the pyramid down to `output`, which may lie in `planes`. Those have room for
// what pyramid_level makes of the finest level.
void descend(Job& job, const Levels& levels, const Weighted& input, double least_strength,
             bool paper_poles, const View& planes, const MappedImage& output) {
  const Pyramid pyramid = [&] {
    const Progress::Part part(job.progress(), 0.05);
    return Pyramid(job, levels, input);
  }();
  const Room room(job, levels);
  // Eq. 8 for the first pass.
  const double first_pass = std::sqrt(3 / (std::pow(4, pyramid::passes) - 1)) * pyramid::passes;
  using pyramid::by_level;
  using pyramid::by_result;

  MappedImage coarse = pyramid[levels.count()].values;
  double pixels_left = 0;
  for (int index = 0; index < levels.count(); ++index)
    pixels_left += static_cast<double>(levels[index].shape.pixels());
  for (int index = levels.count() - 1; index >= 0; --index) {
    const Level& level = levels[index];
    const auto pixels = static_cast<double>(level.shape.pixels());
    const Progress::Part part(job.progress(), pixels / pixels_left);
    pixels_left -= pixels;
    const auto run = [&](double share, const auto&... arguments) {
      const Progress::Part of_pipeline(job.progress(), share);
      job.run(arguments...);
    };

    const Weighted fine = pyramid[index];
    const MappedImage texture{room.texture(levels[index + 1].shape)};
    run(0.1, pipelines::pyramid_texture, 1, coarse, fine.values, level.factors,
        pyramid::colour_share, least_strength, texture);
    const std::ptrdiff_t axes = weighed_axes(job, level.shape);
    const View steps = corner_of(planes, level.shape).channels(0, 2 * axes + level.shape.channels);
    run(0.3, pipelines::pyramid_level, 1, fine.values, pyramid[index + 1].values, coarse, texture,
        level.factors, level.spacing, first_pass * by_result.sigma,
        first_pass * by_result.brightness, first_pass * by_result.colour,
        first_pass * by_level.sigma, first_pass * by_level.brightness, first_pass * by_level.colour,
        MappedImage{steps});
    const MappedImage detailed{steps.channels(2 * axes, level.shape.channels)};

    const MappedImage result = index == 0 ? output : MappedImage{room.result(level.shape)};
    const bool blends = level.share < 1;
    run(blends ? 0.9 : 1, pipelines::pyramid_guidance, 4 * pyramid::passes + 1, detailed,
        MappedImage{steps.channels(0, axes)}, MappedImage{steps.channels(axes, axes)}, paper_poles,
        room.sums(), 1, false, false, fine.weights, blends ? detailed : result);
    if (blends) {
      job.run(pipelines::combine, 1, detailed, fine.values, level.share, 1 - level.share, 0.0, 0.0,
              result);
    }
    coarse = result;
  }
}

}  // namespace

template <>
Report run_model(Job& job, const Images& images, const PyramidGuidanceOptions& options) {
  const double flat_sigma = std::clamp(pyramid::flat_sigmas * options.flatten * options.sigma,
                                       std::numeric_limits<double>::min(), 1e300);
  Joint flattening(job, images, options, flat_sigma, pyramid::passes);
  const Measurements measured(job, images, options);
  const Mapping mapping = averaging_mapping(measured.input, job.working_type());
  const double range = to_working(measured.guide_range, mapping);
  WeightedInput weighted(job, images, options, options.sigma, mapping);
  const Weighted input = weighted.as_guide();
  const Levels levels(images.input.shape(), options.sigma, options.spacing);
  const MappedImage output{images.output, mapping};
  const bool flattens = options.flatten > 0;
  if (levels.count() == 0 && !flattens) {
    copy(job, input.values, output);
    return {};
  }

  const Shape& shape = images.input.shape();
  const std::ptrdiff_t steps = 2 * weighed_axes(job, shape);
  const ScratchImage planes(job, with_channels(shape, steps + shape.channels), job.working_type());
  const MappedImage spare{planes.view().channels(steps, shape.channels)};
  MappedImage current = input.values;
  if (levels.count() > 0) {
    const Progress::Part part(job.progress(), flattens ? 0.7 : 1);
    current = flattens ? spare : output;
    // Its square must stay within float32.
    const double least_strength = std::clamp(pyramid::least_strength * range, 1e-12, 1e12);
    descend(job, levels, input, least_strength, options.poles == Poles::paper, planes.view(),
            current);
  }
  if (!flattens) return {};
  const double threshold = std::max(pyramid::flat_threshold * options.flatten, 1e-300);
  flattening.set_edge_weight(swap_lambda_and_threshold(flat_sigma, threshold), measured.guide_range,
                             mapping);
  for (int left = pyramid::flat_filters; left > 0; --left) {
    const Progress::Part part(job.progress(), 1.0 / left);
    const MappedImage next = left == 1 ? output : spare;
    // With sums of the model's own, it takes the memory that the pyramid has left.
    flattening.run(pipelines::rolling_guidance, 1, current, current, flattening.carried_sums(shape),
                   1, false, false, PixelWeights{current, false, false}, next);
    current = next;
  }
  return {};
}

void pyramid_guidance(const ConstView& input, const View& output,
                      const PyramidGuidanceOptions& options, const Execution& execution) {
  call_model(input, output, options, execution);
}

}  // namespace scalesieve
