#include <scalesieve/scalesieve.h>

#include <vector>

// What is left of a bright pixel, filtered on two threads.
extern "C" float plugin_run() {
  constexpr int side = 512;
  std::vector<float> image(side * side);
  image[side * side / 2 + side / 2] = 1;
  const scalesieve::View view = scalesieve::interleaved(image.data(), {side, side});
  scalesieve::Execution execution;
  execution.threads = 2;
  scalesieve::rolling_guidance(view, view, {}, execution);
  return image[side * side / 2 + side / 2];
}
