#include "c_support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "c_members.h"

double output_samples[4 * most_samples];

void* fenced_block(size_t size) {
  enum { blocks = 32 };
  static char* fences[blocks];
  static int next;
  char** fence = &fences[next++ % blocks];
  if (*fence == NULL) {
    const size_t page = sysconf(_SC_PAGESIZE);
    char* pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0) abort();
    *fence = pages + page;
  }
  return memset(*fence - size, 0xa5, size);
}

#define COPY_MEMBER(T, member) \
  memcpy(copy + offsetof(T, member), from + offsetof(T, member), SIZE_OF_MEMBER(T, member));

#define COPY_MEMBERS(name, KIND)                   \
  if (header->kind == SCALESIEVE_KIND_##KIND) {    \
    MEMBERS_##name(COPY_MEMBER, scalesieve_##name) \
  }

const void* fenced(const void* object) {
  const scalesieve_header* header = object;
  const char* from = object;
  char* copy = fenced_block(header->size);
#ifdef RELEASED_HEADERS
  memcpy(copy, from, sizeof *header);
  GROWING_STRUCTS(COPY_MEMBERS)
#else
  memcpy(copy, from, header->size);  // later headers have members that c_members.h lacks
#endif
  return copy;
}

const scalesieve_view* fenced_view(scalesieve_view view) {
  const char* from = (const char*)&view;
  char* copy = fenced_block(sizeof view);
  MEMBERS_view(COPY_MEMBER, scalesieve_view);
  return (const scalesieve_view*)copy;
}

const scalesieve_view* view_of(const char* scene_name) {
  const struct scene* scene = scene_named(scene_name);
  const int type = scene->sample_bytes == 1   ? SCALESIEVE_UINT8
                   : scene->sample_bytes == 2 ? SCALESIEVE_UINT16
                   : scene->sample_bytes == 4 ? SCALESIEVE_FLOAT32
                                              : SCALESIEVE_FLOAT64;
  return fenced_view(scalesieve_interleaved(scene->data, type, scene->width, scene->height,
                                            scene->channels, scene->depth));
}

const scalesieve_view* output_like(const char* scene_name, size_t index) {
  const struct scene* scene = scene_named(scene_name);
  double* samples = output_samples + index * scene->samples;
  memset(samples, 0, scene->samples * sizeof *samples);
  return fenced_view(scalesieve_interleaved(samples, SCALESIEVE_FLOAT64, scene->width,
                                            scene->height, scene->channels, scene->depth));
}

void require(scalesieve_status status) {
  if (status == SCALESIEVE_OK) return;
  fprintf(stderr, "%s: %s\n", scalesieve_status_name(status), scalesieve_last_error());
  exit(1);
}

static bool cancel(double done, void* user_data) {
  (void)done;
  (void)user_data;
  return false;
}

const scalesieve_execution* cancelling(void) {
  scalesieve_execution execution = scalesieve_execution_defaults();
  execution.progress = cancel;
  return fenced(&execution);
}
