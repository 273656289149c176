// Which pages of a TIFF are filtered together.
#include <scalesieve/filters.h>

#include "tests/apps/support/makers.h"
#include "tests/apps/support/shell.h"
#include "tests/support/catch.h"

namespace scalesieve::testing {
namespace {

struct Stacks : Shell {
  void put_stack(const std::string& description) const {
    TiffFile file;
    file.shape = input.shape();
    file.mode = "wb8";
    file.description = description;
    file.resolution = 4;
    put("in.tif", file.bytes(scramble(255)));
  }

  /// Whether out.tif is the blur of the volumes of `depth` pages that lie `step` apart.
  [[nodiscard]] bool blurred_along(int depth, int step, const BlurOptions& options = {}) const {
    const Image written = image("out.tif");
    Image expected({21, 19, 1, depth}, SampleFormat::uint8);
    for (int volume = 0; volume < 12 / depth; ++volume) {
      const int first = volume / step * step * depth + volume % step;
      const auto pages_of = [&](const Image& stack) {
        return picture(expected.shape(), stack.format(), [&](int x, int y, int, int z) {
          return sample(stack.view(), x, y, 0, first + z * step);
        });
      };
      blur(pages_of(input).view(), expected.view(), options);
      if (!same(pages_of(written), expected)) return false;
    }
    return written.shape() == input.shape();
  }

  const Image input = picture({21, 19, 1, 12}, SampleFormat::uint8, scramble(255));
};

}  // namespace

TEST_CASE_METHOD(Stacks, "plain pages are a volume, but not in silence") {
  put_stack("");
  CHECK_THAT(warns("blur in.tif out.tif"),
             contains("12 pages") && contains("taken as depth") && contains("--slices"));
  CHECK(blurred_along(12, 1));
  succeeds("blur in.tif out.tif --volume --tiff-compression deflate");
  CHECK(blurred_along(12, 1));
  CHECK(bytes("out.tif").substr(0, 4) == std::string("MM\0+", 4));
  succeeds("blur in.tif out.tif --slices");
  CHECK(blurred_along(1, 1));
  succeeds("blur in.tif page.png --page 3");
  CHECK(difference(image("page.png").view(), image("out.tif").view().slices(2, 1)) == 0);
}

TEST_CASE_METHOD(Stacks, "channels and time points never mix") {
  const std::string hyperstack =
      "ImageJ=1.54\nimages=12\nchannels=2\nslices=3\nframes=2\nhyperstack=true\n";
  put_stack(hyperstack);
  succeeds("blur in.tif out.tif");
  CHECK(blurred_along(3, 2));
  CHECK(image("out.tif").metadata.stack.description == hyperstack);

  put_stack(ome_xml(R"(DimensionOrder="XYTZC" SizeZ="2" SizeC="2" SizeT="3")"));
  succeeds("blur in.tif out.tif");
  CHECK(blurred_along(2, 3));

  put_stack("ImageJ=1.54\nimages=12\nchannels=2\nframes=6\n");
  succeeds("blur in.tif out.tif");
  CHECK(blurred_along(1, 1));
  succeeds("blur in.tif out.tif --volume");
  CHECK(blurred_along(6, 2));
}

TEST_CASE_METHOD(Stacks, "a stack that leaves its depth in doubt needs a decision") {
  put_stack(
      GENERATE(R"({"shape": [4, 3, 19, 21]})", "ImageJ=1.54\nimages=20\nchannels=2\nslices=10\n"));
  CHECK_THAT(fails("blur in.tif out.tif"), contains("--slices"));
  succeeds("blur in.tif out.tif --slices --quiet");
  CHECK(blurred_along(1, 1));
}

TEST_CASE_METHOD(Stacks, "the voxel size is used on request, and pointed out otherwise") {
  put_stack("ImageJ=1.54\nimages=12\nslices=12\nunit=micron\nspacing=1.5\n");
  CHECK_THAT(warns("blur in.tif out.tif"),
             contains("0.25 x 0.25 x 1.5 micron") && contains("--spacing file"));
  CHECK(blurred_along(12, 1));
  BlurOptions options;
  options.sigma = 0.5;
  options.spacing = {0.25, 0.25, 1.5};
  for (const std::string spacing : {"file", "0.25,0.25,1.5"}) {
    succeeds("blur in.tif out.tif --sigma 0.5 --spacing " + spacing);
    CHECK(blurred_along(12, 1, options));
  }
  CHECK_THAT(fails("blur in.tif new.tif --spacing 1,1"), contains("X,Y,Z"));
  put_stack("");
  CHECK_THAT(fails("blur in.tif new.tif --volume --spacing file"), contains("no voxel size"));
}

TEST_CASE_METHOD(Stacks, "a guide has a page for each page, or one for all") {
  put_stack("");
  const Image guide = scene(input.shape());
  put("guide.tif", guide);
  succeeds("guided in.tif all.tif --slices --guide guide.tif");
  succeeds("guided in.tif one.tif --page 5 --guide guide.tif");
  succeeds("blur guide.tif fifth.png --page 5 --sigma 1e-6");
  succeeds("guided in.tif shared.tif --slices --guide fifth.png");
  Image expected({21, 19}, SampleFormat::uint8);
  GuidedOptions options;
  options.guide = guide.view().slices(4, 1);
  guided(input.view().slices(4, 1), expected.view(), options);
  CHECK(same(image("one.tif"), expected));
  for (const char* name : {"all.tif", "shared.tif"})
    CHECK(difference(image(name).view().slices(4, 1), expected.view()) == 0);
  CHECK_THAT(fails("guided in.tif new.tif --volume --guide fifth.png"), contains("21x19x12"));
}

TEST_CASE_METHOD(Stacks, "layers of a stack are stacks, and window filters ask for slices") {
  put_stack("ImageJ=1.54\nimages=12\nchannels=2\nslices=6\n");
  succeeds("layers in.tif layer.tif --sigmas 2");
  succeeds("recombine layer-1.tif layer-base.tif out.tif --type uint8");
  CHECK(same(image("out.tif"), input));
  CHECK(io::axes_text(image("out.tif").metadata.stack.axes) == "2 channels x 6 slices");
  CHECK_THAT(fails("sir in.tif new.tif --restorer range"), contains("--slices"));
}

}  // namespace scalesieve::testing
