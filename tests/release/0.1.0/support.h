// The inputs of the frozen C and C++ programs, and how they print results. support.py is its twin.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { most_samples = 1024 };

/// Dense interleaved samples: two noisy regions that meet in a slanted edge.
struct scene {
  const char* name;
  int sample_bytes;  ///< 1 and 2 are integers, 4 and 8 floats
  int seed;
  ptrdiff_t width, height, channels, depth;
  size_t samples;
  double range;
  void* data;
};

/// `name` may go on after a space.
const struct scene* scene_named(const char* name);

/// A case is named "FUNCTION SCENE OPTION=VALUE...".
const struct scene* scene_of(const char* case_name);

/// The error that the accuracy table allows the case, in the unit of its samples.
double bound_of(const char* case_name);

void print_values(const char* name, double bound, const double* values, size_t count);

/// Prints every 23rd value, which visits all channels, rows and columns.
void print_image(const char* name, double bound, const double* values, size_t count);

/// `print_image` for a case. Options that may only change the rounding of "FUNCTION image64" follow
/// that case, and must change some bit of it.
void print_case(const char* name, const double* values);

void print_number(const char* name, double value);
void print_fact(const char* name, bool holds);

/// "FIRST SECOND", valid until the next call.
const char* joined(const char* first, const char* second);

int threads_of_process(void);

#ifdef __cplusplus
}
#endif
