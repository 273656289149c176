// One compiled pipeline alone, on halide_buffer_t: the blur of a single bright pixel.
#include <scalesieve/pipelines/HalideRuntime.h>
#include <scalesieve/pipelines/blur_f32.h>
#include <stdio.h>

enum { side = 101, middle = side / 2 };

static halide_buffer_t grey_buffer(float (*samples)[side]) {
  // {min, extent, stride, flags} along x, y, channel and z.
  static halide_dimension_t axes[] = {
      {0, side, 1, 0}, {0, side, side, 0}, {0, 1, side * side, 0}, {0, 1, side * side, 0}};
  const halide_buffer_t buffer = {
      .host = (uint8_t*)samples, .type = {halide_type_float, 32, 1}, .dimensions = 4, .dim = axes};
  return buffer;
}

int main(void) {
  static float image[side][side];
  static float blurred[side][side];
  image[middle][middle] = 1;
  halide_buffer_t input = grey_buffer(image);
  halide_buffer_t output = grey_buffer(blurred);

  const int status = scalesieve_blur_f32(NULL, &input, /*sigma=*/4, /*spacing_x=*/1,
                                         /*spacing_y=*/1, /*spacing_z=*/1,
                                         /*paper_poles=*/false, &output);
  if (status != 0) {
    fprintf(stderr, "the pipeline failed with status %d\n", status);
    return 1;
  }
  printf("one sigma away: %.3f of the peak\n",
         blurred[middle][middle + 4] / blurred[middle][middle]);
  return 0;
}
