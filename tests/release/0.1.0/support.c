#include "support.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SCENE(name, sample_bytes, seed, width, height, channels, depth) \
  { name, sample_bytes, seed, width, height, channels, depth, 0, 0, NULL }

static struct scene scenes[] = {
    SCENE("image", 4, 0, 19, 13, 3, 1), SCENE("image64", 8, 0, 19, 13, 3, 1),
    SCENE("bytes", 1, 0, 19, 13, 3, 1), SCENE("words", 2, 0, 19, 13, 3, 1),
    SCENE("guide", 4, 1, 19, 13, 3, 1), SCENE("initial", 4, 2, 19, 13, 3, 1),
    SCENE("grey", 4, 3, 19, 13, 1, 1),  SCENE("rgba", 4, 0, 19, 13, 4, 1),
    SCENE("volume", 4, 0, 7, 6, 3, 5),  SCENE("line", 4, 4, 200, 1, 1, 1),
    SCENE("plane", 4, 5, 200, 1, 2, 1), SCENE("masses", 4, 6, 200, 1, 3, 1)};

enum { scene_count = sizeof scenes / sizeof scenes[0] };

/// From 0 to 4095. A fourth channel is opacity, and a fifth of it is 0.
static uint32_t level_at(const struct scene* scene, uint32_t index) {
  const ptrdiff_t pixel = index / scene->channels;
  const uint32_t channel = index % scene->channels;
  uint32_t noise = (index + 1000 * scene->seed + 1) * 2654435761U;
  noise = (noise ^ noise >> 15) * 2246822519U >> 12;
  if (channel == 3) return noise % 5 * 1023;
  const ptrdiff_t x = pixel % scene->width;
  const ptrdiff_t y = pixel / scene->width % scene->height;
  const ptrdiff_t z = pixel / scene->width / scene->height;
  const bool bright = 2 * x + y + z > scene->width + 3 * scene->seed;
  return (bright ? 2400 - 300 * channel : 200 + 150 * channel) + noise % 1300;
}

static double store(struct scene* scene, uint32_t i, uint32_t level) {
  if (scene->sample_bytes == 1) return ((uint8_t*)scene->data)[i] = level >> 4;
  if (scene->sample_bytes == 2) return ((uint16_t*)scene->data)[i] = level;
  if (scene->sample_bytes == 4) return ((float*)scene->data)[i] = (float)(level / 4095.0);
  return ((double*)scene->data)[i] = level / 4095.0;
}

static void draw(struct scene* scene) {
  scene->samples = scene->width * scene->height * scene->channels * scene->depth;
  scene->data = malloc(scene->samples * scene->sample_bytes);
  if (scene->data == NULL) abort();
  double low = 1e9;
  double high = 0;
  for (uint32_t i = 0; i < scene->samples; ++i) {
    const double value = store(scene, i, level_at(scene, i));
    if (value < low) low = value;
    if (value > high) high = value;
  }
  scene->range = high - low;
}

const struct scene* scene_named(const char* name) {
  const size_t length = strcspn(name, " ");
  for (struct scene* scene = scenes; scene < scenes + scene_count; ++scene) {
    if (strlen(scene->name) != length || strncmp(scene->name, name, length) != 0) continue;
    if (scene->data == NULL) draw(scene);
    return scene;
  }
  abort();
}

const struct scene* scene_of(const char* case_name) {
  return scene_named(case_name + strcspn(case_name, " ") + 1);
}

double bound_of(const char* case_name) {
  const struct scene* scene = scene_of(case_name);
  const bool float64 = strstr(case_name, "precision=float64") != NULL ||
                       (scene->sample_bytes == 8 && strstr(case_name, "precision=float32") == NULL);
  if (strncmp(case_name, "blur ", 5) == 0) return (float64 ? 1e-13 : 1e-5) * scene->range;
  return (float64 ? 1e-10 : 1e-4) * scene->range;
}

static void print_every(size_t step, const char* name, double bound, const double* values,
                        size_t count) {
  printf("%s | %g |", name, bound);
  for (size_t i = 0; i < count; i += step) printf(" %.17g", values[i]);
  printf("\n");
  fflush(stdout);  // so that a crash shows how far the program came
}

void print_values(const char* name, double bound, const double* values, size_t count) {
  print_every(1, name, bound, values, count);
}

void print_image(const char* name, double bound, const double* values, size_t count) {
  print_every(23, name, bound, values, count);
}

void print_case(const char* name, const double* values) {
  static double plain[most_samples];
  const size_t count = scene_of(name)->samples;
  print_image(name, bound_of(name), values, count);
  if (strstr(name, " image64 ") != NULL) {
    bool changed = false;
    for (size_t i = 0; i < count; ++i) changed = changed || values[i] != plain[i];
    print_fact(joined(name, "changes the rounding"), changed);
  } else if (strstr(name, " image64") != NULL) {
    memcpy(plain, values, count * sizeof *values);
  }
}

void print_number(const char* name, double value) { print_values(name, 0, &value, 1); }

void print_fact(const char* name, bool holds) {
  printf("%s | 0 | %s\n", name, holds ? "yes" : "no");
}

const char* joined(const char* first, const char* second) {
  static char text[256];
  char fresh[sizeof text];  // either argument may be the last result
  if (snprintf(fresh, sizeof fresh, "%s %s", first, second) >= (int)sizeof fresh) abort();
  return memcpy(text, fresh, sizeof text);
}

int threads_of_process(void) {
  FILE* status = fopen("/proc/self/status", "r");
  if (status == NULL) abort();
  char line[256];
  int threads = 0;
  while (fgets(line, sizeof line, status) != NULL) {
    if (strncmp(line, "Threads:", 8) == 0) threads = (int)strtol(line + 8, NULL, 10);
  }
  fclose(status);
  return threads;
}
