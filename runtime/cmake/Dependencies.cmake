# Halide and Highway are needed to build only: nothing that is installed refers to either.

# No version is asked for, because each Halide release rejects requests for any other.
find_package(Halide REQUIRED)
if(Halide_VERSION VERSION_LESS 14)
  message(FATAL_ERROR "scalesieve needs Halide 14 or later, and found ${Halide_VERSION}")
endif()
get_target_property(halide_includes Halide::Runtime INTERFACE_INCLUDE_DIRECTORIES)
list(GET halide_includes 0 halide_include)
string(REGEX REPLACE "^\\$<BUILD_INTERFACE:(.*)>$" "\\1" halide_include "${halide_include}")
set(SCALESIEVE_HALIDE_INCLUDE_DIR "${halide_include}" CACHE INTERNAL "Holds HalideRuntime.h")
set(SCALESIEVE_HALIDE_VERSION "${Halide_VERSION}" CACHE INTERNAL "")

# Highway is used header-only, since cpu_target.cpp dispatches for pipelines and scans alike.
find_path(SCALESIEVE_HIGHWAY_INCLUDE_DIR hwy/highway.h)
if(NOT SCALESIEVE_HIGHWAY_INCLUDE_DIR)
  message(STATUS "Highway's headers (Debian: libhwy-dev) were not found; downloading them")
  include(FetchContent)
  FetchContent_Declare(scalesieve_highway
    GIT_REPOSITORY https://github.com/google/highway.git GIT_TAG 1.0.3 GIT_SHALLOW ON
    SOURCE_SUBDIR headers-only)
  FetchContent_MakeAvailable(scalesieve_highway)
  set(SCALESIEVE_HIGHWAY_INCLUDE_DIR "${scalesieve_highway_SOURCE_DIR}" CACHE PATH "" FORCE)
endif()
