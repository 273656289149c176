// Hands structs to the library as the least convenient C caller would.
#pragma once

#include <scalesieve/scalesieve_c.h>

#include "support.h"

/// `size` bytes of garbage, after which any access faults. The latest 32 blocks stay valid.
void* fenced_block(size_t size);

/// A copy, in a fenced block, of a struct that begins with a header. With the released headers its
/// padding is garbage.
const void* fenced(const void* object);

const scalesieve_view* fenced_view(scalesieve_view view);
const scalesieve_view* view_of(const char* scene_name);

/// Float64 samples in the shape of a scene. Those of number `index` follow the earlier ones.
const scalesieve_view* output_like(const char* scene_name, size_t index);
extern double output_samples[4 * most_samples];

/// Ends the program, with the library's message, unless the call succeeded.
void require(scalesieve_status status);

/// An execution whose progress callback returns false.
const scalesieve_execution* cancelling(void);

void run_models(void);
void run_other_functions(void);
