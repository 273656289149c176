// A user's program of the C API. With RELEASED_HEADERS it stands for a binary that was built for
// the release and is run with a later shared library.
#include <dlfcn.h>
#include <string.h>

#include "c_members.h"
#include "c_support.h"

static bool note_share(double done, void* user_data) {
  double* latest = user_data;
  const bool rises = done >= *latest;
  *latest = done;
  return rises;
}

static void run_execution(void) {
  static float large[512][512];
  const scalesieve_view* view =
      fenced_view(scalesieve_interleaved(large, SCALESIEVE_FLOAT32, 512, 512, 1, 1));
  double latest = 0;
  scalesieve_execution execution = scalesieve_execution_defaults();
  execution.threads = 1;
  execution.workspace = scalesieve_workspace_create();
  execution.progress = note_share;
  execution.user_data = &latest;
  const int before = threads_of_process();
  require(scalesieve_rolling_guidance(view, view, NULL, fenced(&execution)));
  print_fact("threads=1 starts no thread", threads_of_process() == before);
  print_fact("progress rises to 1", latest == 1);
  print_fact("workspace keeps memory", scalesieve_workspace_bytes(execution.workspace) > 0);
  scalesieve_workspace_release(execution.workspace);
  print_fact("workspace releases memory", scalesieve_workspace_bytes(execution.workspace) == 0);
  scalesieve_workspace_destroy(execution.workspace);
  scalesieve_workspace_release(NULL);
  scalesieve_workspace_destroy(NULL);
  print_fact("a null workspace is empty", scalesieve_workspace_bytes(NULL) == 0);
}

static void run_messages(void) {
  scalesieve_blur_options options = scalesieve_blur_defaults();
  options.sigma = -1;
  const scalesieve_status status =
      scalesieve_blur(view_of("image"), output_like("image", 0), fenced(&options), NULL);
  print_fact("a negative sigma is refused", status == SCALESIEVE_INVALID_ARGUMENT);
  print_fact("scalesieve_last_error names the option",
             strstr(scalesieve_last_error(), "sigma") != NULL);
  print_fact("scalesieve_status_name tells codes apart",
             strcmp(scalesieve_status_name(SCALESIEVE_OUT_OF_MEMORY),
                    scalesieve_status_name(SCALESIEVE_FAILED)) != 0);
  print_fact("scalesieve_version and scalesieve_target answer",
             *scalesieve_version() != 0 && *scalesieve_target() != 0);
}

/// As a language without inline functions does it. A write past `size` faults.
static void run_set_defaults(const char* name, int kind, size_t size) {
  scalesieve_header* header = fenced_block(size);
  scalesieve_set_defaults(header, kind, size);
  print_fact(joined(name, "gets its header"), header->kind == kind && header->size == size);
#ifdef RELEASED_HEADERS
  print_number(joined("C size of", name), (double)size);
#endif
}

#define RUN_SET_DEFAULTS(name, KIND) \
  run_set_defaults("scalesieve_" #name, SCALESIEVE_KIND_##KIND, sizeof(scalesieve_##name));

int main(void) {
#ifdef RELEASED_HEADERS
  print_fact("libscalesieve.so.0 is loaded",
             dlopen("libscalesieve.so.0", RTLD_LAZY | RTLD_NOLOAD) != NULL);
#endif
  run_execution();  // first, as it counts threads
  run_messages();
  GROWING_STRUCTS(RUN_SET_DEFAULTS);
  run_models();
  run_other_functions();
  return 0;
}
