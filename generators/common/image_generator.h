// The base of every generator.
#pragma once

#include "generators/common/arguments.h"
#include "generators/common/prefetching.h"
#include "generators/common/sweep.h"
#include "generators/common/weighting.h"
#include "generators/common/wide_indices.h"

namespace scalesieve::generators {

template <class Derived>
class ImageGenerator : public Halide::Generator<Derived> {
 public:
  Halide::GeneratorParam<int> bits{"bits", 32};

 protected:
  // Call this first: every other image must have the extent of `first`.
  Extent extent_of(InputImage& first, const Expr& paper_poles = no) {
    const Halide::Type real = Halide::Float(bits);
    extent_ = {real,
               this->natural_vector_size(real),
               first.buffer.dim(0).extent(),
               first.buffer.dim(1).extent(),
               first.buffer.dim(3).extent(),
               paper_poles};
    first_ = &first;
    require(min(extent_.width, extent_.height, extent_.depth) > 0);
    return extent_;
  }

  void require(const Expr& condition) { requirements_.push_back(condition); }

  // From here on the images, the output included, have this extent.
  void resize(const Extent& extent) { extent_ = extent; }

  Image image(InputImage& input) {
    if (&input != first_) match_extent(input.buffer, extent_.depth);
    return image_of_any_size(input);
  }

  // For one that is resampled.
  Image image_of_any_size(InputImage& input) {
    accept_any_strides(input.buffer);
    require(min(input.buffer.dim(0).extent(), input.buffer.dim(1).extent(),
                input.buffer.dim(3).extent()) > 0);
    require(input.buffer.dim(2).extent() > 0);
    const Halide::ImageParam parameter = input.buffer;
    return {parameter.name(), {input.buffer}, input.buffer.dim(2).extent(), {input.mapping}};
  }

  // The same, for an image that must have the channels of `like`.
  Image image(InputImage& input, const Image& like) {
    input.buffer.dim(2).set_extent(like.channels);
    Image result = image(input);
    result.channels = like.channels;
    return result;
  }

  // The same, for an image that guides a regression: it has three channels at most.
  Image guide_image(InputImage& input) {
    require(input.buffer.dim(2).extent() <= 3);
    return image(input);
  }

  Weighting weighting(WeightArguments& weights) {
    require(!weights.given || weights.image.buffer.dim(2).extent() == 1);
    return {image(weights.image), weights.given, weights.filled};
  }

  inline static const Expr any_channels;

  // Ends the last sweep. A `deferred` output has no slices, so that sweep has nothing to do.
  void finish(Sweep& sweep, const Func& result, const Expr& channels, OutputImage& output,
              const Expr& deferred = no) {
    sweep.write(result, {output.buffer, Halide::Float(32), {x, y, c, z}}, {output.mapping});
    accept_any_strides(output.buffer);
    match_extent(output.buffer, select(deferred, 0, extent_.depth));
    if (channels.defined()) output.buffer.dim(2).set_extent(channels);
    Halide::Pipeline pipeline = this->get_pipeline();
    for (const Expr& requirement : requirements_) pipeline.add_requirement(requirement);
    accept_any_sample_type(pipeline);
    refuse_unbounded_stack(pipeline);
    add_prefetches(pipeline);
    widen_indices(pipeline);
  }

 private:
  template <class Buffer>
  void match_extent(Buffer& buffer, const Expr& depth) {
    buffer.dim(0).set_extent(extent_.width);
    buffer.dim(1).set_extent(extent_.height);
    buffer.dim(3).set_extent(depth);
  }

  Extent extent_;
  std::vector<Expr> requirements_;
  const InputImage* first_ = nullptr;
};

}  // namespace scalesieve::generators
