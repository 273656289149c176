// Rolling guidance through the C API, on 8-bit samples, with a progress callback.
#include <scalesieve/scalesieve_c.h>
#include <stdint.h>
#include <stdio.h>

enum { side = 128, middle = side / 2 };

static bool show_progress(double done, void* stream) {
  fprintf(stream, "\r%3.0f %%%s", 100 * done, done < 1 ? "" : "\n");
  return true;  // false would cancel
}

int main(void) {
  static uint8_t image[side][side];
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) image[y][x] = x < middle ? 51 : 204;
  }
  image[32][24] = 204;

  scalesieve_rolling_guidance_options options = scalesieve_rolling_guidance_defaults();
  options.sigma = 4;
  scalesieve_execution execution = scalesieve_execution_defaults();
  execution.progress = show_progress;
  execution.user_data = stderr;

  const scalesieve_view view = scalesieve_interleaved(image, SCALESIEVE_UINT8, side, side, 1, 1);
  if (scalesieve_rolling_guidance(&view, &view, &options, &execution) != SCALESIEVE_OK) {
    fprintf(stderr, "%s\n", scalesieve_last_error());
    return 1;
  }
  printf("dot %.1f, edge %.1f to %.1f\n", image[32][24] / 255.0, image[32][middle - 1] / 255.0,
         image[32][middle] / 255.0);
  return 0;
}
