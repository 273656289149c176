// Views, sample types, `Execution` and errors.
#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "cpp_support.h"

using namespace scalesieve;

static_assert(max_channels >= 8);
static_assert(sample_type_of<std::uint8_t>() == SampleType::uint8);
static_assert(sample_type_of<const std::uint16_t>() == SampleType::uint16);
static_assert(sample_type_of<float>() == SampleType::float32);
static_assert(sample_type_of<double>() == SampleType::float64);
static_assert(size_of(SampleType::uint8) == 1 && size_of(SampleType::uint16) == 2);
static_assert(size_of(SampleType::float32) == 4 && size_of(SampleType::float64) == 8);
static_assert(Shape{2, 3} == Shape{2, 3, 1, 1} && Shape{2, 3} != Shape{2, 3, 1, 2});
static_assert(Shape{2, 3, 4, 5}.pixels() == 30 && Shape{2, 3, 4, 5}.samples() == 120);
static_assert(planar_strides({2, 3, 4, 5}).channel == 30 && planar_strides({2, 3, 4, 5}).z == 6);
static_assert(std::is_same_v<ViewOf<const float>, ConstView> &&
              std::is_same_v<ViewOf<float>, View>);
static_assert(std::is_same_v<View, BasicView<void>> && View().data() == nullptr);
static_assert(std::is_base_of_v<std::runtime_error, Error>);
static_assert(std::is_base_of_v<Error, InvalidArgument> && std::is_base_of_v<Error, Cancelled>);
static_assert(std::is_base_of_v<Error, OutOfMemory>);

namespace {

void run_threads_and_workspace() {
  std::vector<float> large(std::size_t{512} * 512);
  const View view = interleaved(large.data(), {512, 512});
  Workspace workspace;
  Execution execution;
  execution.threads = 1;
  execution.workspace = &workspace;
  std::vector<double> shares;
  execution.progress = [&](double done) {
    shares.push_back(done);
    return true;
  };
  const int before = threads_of_process();
  rolling_guidance(view, view, {}, execution);
  print_fact("threads=1 starts no thread", threads_of_process() == before);
  print_fact("progress rises to 1",
             !shares.empty() && std::is_sorted(shares.begin(), shares.end()) && shares.back() == 1);
  Workspace moved(std::move(workspace));
  workspace = std::move(moved);
  print_fact("workspace keeps memory", workspace.bytes() > 0);
  workspace.release();
  print_fact("workspace releases memory", workspace.bytes() == 0);
}

template <class Sample>
void run_output_type(const char* name, double rounding) {
  const Output<Sample> output(view_of(scene_of(name)));
  rolling_guidance(view_of(scene_of(name)), output.view);
  output.print(name, bound_of(name) + rounding);
}

void run_layouts() {
  const ConstView volume = view_of("volume");
  const Shape& shape = volume.shape();
  std::vector<float> planes(shape.samples());
  const View in_place = planar(planes.data(), shape);
  convert(volume, in_place);
  blur(in_place, in_place);
  Output<> output(volume);
  convert(in_place, output.view);
  print_case("blur volume", output.samples.data());
  const std::vector<double> as_stored(planes.begin(), planes.end());
  print_image("blur volume in planes", bound_of("blur volume"), as_stored.data(), planes.size());

  const ConstView part = volume.crop(1, 2, 5, 3).channels(1, 2).slices(1, 4);
  const Output<> of_part(part);
  blur(part, of_part.view);
  of_part.print("blur volume cropped", bound_of("blur volume"));

  const Strides& strides = volume.strides();
  const auto* last = static_cast<const float*>(volume.address(shape.width - 1, 0, 0, 0));
  const ConstView mirrored(last, shape, {-strides.x, strides.y, strides.channel, strides.z});
  blur(mirrored, output.view);
  print_case("blur volume mirrored", output.samples.data());
  print_fact("a view tells what it holds", volume.type() == SampleType::float32 &&
                                               volume.data() == scene_named("volume")->data &&
                                               shape.channels == 3 && shape.depth == 5);
  print_fact("a crop outside is refused", throws<InvalidArgument>([&] {
               static_cast<void>(volume.crop(0, 0, 1, shape.height + 1));
             }));
}

void run_errors() {
  const Output<> output(view_of("image"));
  BlurOptions options;
  options.sigma = -1;
  print_fact("a negative sigma is refused",
             throws<InvalidArgument>([&] { blur(view_of("image"), output.view, options); }));
  Execution execution;
  execution.progress = [](double) -> bool { throw std::out_of_range("the caller's"); };
  print_fact("a callback's exception passes through", throws<std::out_of_range>([&] {
               blur(view_of("image"), output.view, {}, execution);
             }));
}

}  // namespace

void run_views_and_execution() {
  run_threads_and_workspace();
  run_output_type<double>("rolling_guidance bytes", 0);
  run_output_type<double>("rolling_guidance words", 0);
  run_output_type<float>("rolling_guidance words", 0);
  run_output_type<std::uint8_t>("rolling_guidance bytes", 0.5);
  run_output_type<std::uint16_t>("rolling_guidance words", 0.5);
  run_layouts();
  run_errors();
}
