// Rolling guidance removes a dot and keeps the sharp side of an area that is just as bright.
#include <scalesieve/scalesieve.h>

#include <cstdio>
#include <vector>

int main() {
  constexpr int side = 128;
  constexpr int dot = 32 * side + 24;
  constexpr int edge = 32 * side + side / 2;
  std::vector<float> image(side * side);
  for (int i = 0; i < side * side; ++i) image[i] = i % side >= side / 2 || i == dot ? 0.8F : 0.2F;

  scalesieve::RollingGuidanceOptions options;
  options.sigma = 4;
  const scalesieve::View view = scalesieve::interleaved(image.data(), {side, side});
  try {
    scalesieve::rolling_guidance(view, view, options);
  } catch (const scalesieve::Error& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  std::printf("dot %.1f, edge %.1f to %.1f\n", image[dot], image[edge - 1], image[edge]);
}
