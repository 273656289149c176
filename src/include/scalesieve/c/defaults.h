// The scalesieve_NAME_defaults() functions stand beside their structs.
#pragma once

#include <scalesieve/c/structs.h>
