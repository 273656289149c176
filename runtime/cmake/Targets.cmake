# The CPU targets, best first. One row gives a target's Halide features and its Highway target, so
# pipelines and scans are always built for the same list. platform/cpu_target.cpp detects them.
set(known_targets avx512 avx2 sse4 baseline)
set(SCALESIEVE_HALIDE_avx512 "-avx512_skylake-avx512-avx2-avx-f16c-fma-sse41" CACHE INTERNAL "")
set(SCALESIEVE_HALIDE_avx2 "-avx2-avx-f16c-fma-sse41" CACHE INTERNAL "")
set(SCALESIEVE_HALIDE_sse4 "-sse41" CACHE INTERNAL "")
set(SCALESIEVE_HALIDE_baseline "" CACHE INTERNAL "")
set(highway_avx512 HWY_AVX3)
set(highway_avx2 HWY_AVX2)
set(highway_sse4 HWY_SSE4)

set(SCALESIEVE_TARGETS "${known_targets}" CACHE STRING
    "CPU targets to compile: any of avx512, avx2, sse4, baseline and host")

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux" OR NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  message(FATAL_ERROR "scalesieve builds for Linux on x86-64 only")
endif()

function(scalesieve_host_target result)
  file(STRINGS /proc/cpuinfo flags REGEX "^flags" LIMIT_COUNT 1)
  if(flags MATCHES " avx512vl" AND flags MATCHES " avx512bw" AND flags MATCHES " avx512dq")
    set(${result} avx512 PARENT_SCOPE)
  elseif(flags MATCHES " avx2" AND flags MATCHES " fma")
    set(${result} avx2 PARENT_SCOPE)
  elseif(flags MATCHES " sse4_2")
    set(${result} sse4 PARENT_SCOPE)
  else()
    set(${result} baseline PARENT_SCOPE)
  endif()
endfunction()

string(REPLACE "," ";" wanted_targets "${SCALESIEVE_TARGETS}")
if("host" IN_LIST wanted_targets)
  scalesieve_host_target(host_target)
  list(TRANSFORM wanted_targets REPLACE "^host$" ${host_target})
endif()

set(ordered_targets "")
foreach(target IN LISTS known_targets)
  if(target IN_LIST wanted_targets)
    list(APPEND ordered_targets ${target})
    list(REMOVE_ITEM wanted_targets ${target})
  endif()
endforeach()
if(wanted_targets OR NOT ordered_targets)
  message(FATAL_ERROR "SCALESIEVE_TARGETS is \"${SCALESIEVE_TARGETS}\"; "
                      "list one or more of avx512, avx2, sse4, baseline and host")
endif()
set(SCALESIEVE_TARGET_NAMES "${ordered_targets}" CACHE INTERNAL "Compiled CPU targets, best first")
