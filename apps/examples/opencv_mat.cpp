// Filters a cv::Mat where it lies: the left half of a picture, in place and without a copy.
#include <scalesieve/scalesieve.h>

#include <cstdio>
#include <opencv2/core.hpp>
#include <opencv2/imgcodecs.hpp>

namespace {

scalesieve::SampleType sample_type_of(const cv::Mat& mat) {
  switch (mat.depth()) {
    case CV_8U:
      return scalesieve::SampleType::uint8;
    case CV_16U:
      return scalesieve::SampleType::uint16;
    case CV_32F:
      return scalesieve::SampleType::float32;
    case CV_64F:
      return scalesieve::SampleType::float64;
    default:
      throw scalesieve::InvalidArgument("convert the matrix to CV_32F first");
  }
}

// The filters ignore the order of channels, so BGR needs no swap.
scalesieve::View view_of(const cv::Mat& mat) {
  const auto row = static_cast<std::ptrdiff_t>(mat.step1());
  return {mat.data,
          sample_type_of(mat),
          {mat.cols, mat.rows, mat.channels()},
          {mat.channels(), row, 1}};
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) {
    std::fprintf(stderr, "usage: %s INPUT OUTPUT\n", argv[0]);
    return 2;
  }
  const cv::Mat picture = cv::imread(argv[1], cv::IMREAD_ANYCOLOR | cv::IMREAD_ANYDEPTH);
  if (picture.empty()) throw std::runtime_error(std::string("cannot read ") + argv[1]);

  const cv::Mat left = picture.colRange(0, (picture.cols + 1) / 2);
  scalesieve::RollingGuidanceOptions options;
  options.sigma = 8;
  scalesieve::rolling_guidance(view_of(left), view_of(left), options);

  if (!cv::imwrite(argv[2], picture))
    throw std::runtime_error(std::string("cannot write ") + argv[2]);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
