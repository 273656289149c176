// Calls the function that the macro MODEL names, and nothing else.
#include <scalesieve/scalesieve_c.h>

#ifndef MODEL
#define MODEL scalesieve_blur
#endif

int main(void) {
  float pixels[] = {0, 1, 2, 3};
  const scalesieve_view view = scalesieve_interleaved(pixels, SCALESIEVE_FLOAT32, 2, 2, 1, 1);
  return MODEL(&view, &view, NULL, NULL);
}
