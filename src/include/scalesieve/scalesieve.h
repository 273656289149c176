// Edge- and scale-aware image filters. This header brings in the whole C++ API.
#pragma once

#include <scalesieve/build_info.h>
#include <scalesieve/catalog.h>
#include <scalesieve/errors.h>
#include <scalesieve/execution.h>
#include <scalesieve/filters.h>
#include <scalesieve/gauss_transform.h>
#include <scalesieve/options.h>
#include <scalesieve/statistics.h>
#include <scalesieve/view.h>
