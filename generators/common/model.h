// The base of every generator.
#pragma once

#include <Halide.h>

#include <limits>
#include <string>
#include <vector>

#include "generators/common/domain.h"
#include "generators/common/halide_internals.h"
#include "generators/common/sweep.h"

namespace scalesieve::generators {

// Declared as float32, but any sample type and any strides are taken.
using InputImage = Halide::GeneratorInput<Halide::Buffer<float>>;
using OutputImage = Halide::GeneratorOutput<Halide::Buffer<float>>;
using Flag = Halide::GeneratorInput<bool>;
using Number = Halide::GeneratorInput<double>;

struct Positive : Number {
  explicit Positive(const std::string& name)
      : Number(name, 1, std::numeric_limits<double>::min(), std::numeric_limits<double>::max()) {}
};

struct Count : Halide::GeneratorInput<int> {
  Count(const std::string& name, int most) : Halide::GeneratorInput<int>(name, 1, 1, most) {}
};

// Four arguments: sigma along x, y and z is `sigma` over that axis's spacing.
struct Scale {
  Positive sigma{"sigma"};
  Positive spacing_x{"spacing_x"};
  Positive spacing_y{"spacing_y"};
  Positive spacing_z{"spacing_z"};

  [[nodiscard]] PerAxis in_pixels() const {
    return {sigma / spacing_x, sigma / spacing_y, sigma / spacing_z};
  }
};

template <class Derived>
class Model : public Halide::Generator<Derived> {
 public:
  Halide::GeneratorParam<int> bits{"bits", 32};

 protected:
  // Call this first: every other image must have the extent of `first`.
  Domain domain_of(InputImage& first, const Expr& paper_poles = Halide::cast<bool>(0)) {
    const Halide::Type real = Halide::Float(bits);
    domain_ = {real,
               this->natural_vector_size(real),
               first.dim(0).extent(),
               first.dim(1).extent(),
               first.dim(3).extent(),
               paper_poles};
    first_ = &first;
    requirements_.push_back(min(domain_.width, domain_.height, domain_.depth) > 0);
    return domain_;
  }

  Image image(InputImage& input, Role role) {
    constrain(input, &input != first_);
    requirements_.push_back(input.dim(2).extent() > 0);
    const Halide::ImageParam parameter = input;
    return {parameter.name(), input, input.dim(2).extent(), role};
  }

  // The same, for an image that must have the channels of `like`.
  Image image(InputImage& input, Role role, const Image& like) {
    input.dim(2).set_extent(like.channels);
    Image result = image(input, role);
    result.channels = like.channels;
    return result;
  }

  // The same, for an image that guides a regression: it has three channels at most.
  Image guide_image(InputImage& input, Role role = Role::guide) {
    requirements_.push_back(input.dim(2).extent() <= 3);
    return image(input, role);
  }

  void finish(Sweep& sweep, const Func& result, const Expr& channels, OutputImage& output) {
    sweep.write(result, output, Role::output, Halide::Float(32));
    constrain(output, true);
    output.dim(2).set_extent(channels);
    Halide::Pipeline pipeline = this->get_pipeline();
    for (const Expr& requirement : requirements_) pipeline.add_requirement(requirement);
    accept_any_sample_type(pipeline);
    lower_markers(pipeline);
  }

 private:
  template <class Buffer>
  void constrain(Buffer& buffer, bool match_extent) {
    buffer.dim(0).set_stride(Expr());
    for (int d = 0; d < 4; ++d) buffer.dim(d).set_min(0);
    if (!match_extent) return;
    buffer.dim(0).set_extent(domain_.width);
    buffer.dim(1).set_extent(domain_.height);
    buffer.dim(3).set_extent(domain_.depth);
  }

  Domain domain_;
  std::vector<Expr> requirements_;
  const InputImage* first_ = nullptr;
};

}  // namespace scalesieve::generators
