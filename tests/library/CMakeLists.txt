# apps/experiments measures these too.
add_library(scalesieve_test_models STATIC model.cpp)
target_link_libraries(scalesieve_test_models PUBLIC scalesieve scalesieve_reference)

file(GLOB cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} test_*.cpp)
set(SCALESIEVE_TEST_FILTER "." CACHE STRING "Only the library's test files that match are built")
list(FILTER cases INCLUDE REGEX "${SCALESIEVE_TEST_FILTER}")
if(WIN32)
  list(REMOVE_ITEM cases test_control_groups.cpp)
endif()
add_executable(scalesieve_tests allocations.cpp checks.cpp holes.cpp pipelines.cpp samples.cpp seams.cpp
                                system_linux.cpp system_windows.cpp ${cases})
target_include_directories(scalesieve_tests PRIVATE ${PROJECT_SOURCE_DIR})
target_include_directories(scalesieve_tests SYSTEM PRIVATE ${SCALESIEVE_HALIDE_INCLUDE_DIR}
                           ${PROJECT_BINARY_DIR}/include)
list(TRANSFORM SCALESIEVE_PIPELINES REPLACE ".+" "PIPELINE(\\0_f32)PIPELINE(\\0_f64)"
     OUTPUT_VARIABLE pipelines)
list(JOIN pipelines "" pipelines)
set_source_files_properties(pipelines.cpp PROPERTIES COMPILE_DEFINITIONS
                            "SCALESIEVE_PIPELINES=${pipelines}")
find_package(Threads REQUIRED)
target_link_libraries(scalesieve_tests PRIVATE scalesieve_test_models scalesieve_test_main
                                               Threads::Threads)
# The cases' own code takes no time to run, and optimising Catch2's macros takes long.
set_source_files_properties(${cases} checks.cpp model.cpp system_linux.cpp system_windows.cpp
                            PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(test_known_values.cpp PROPERTIES COMPILE_DEFINITIONS
                            SCALESIEVE_KNOWN_VALUES="${CMAKE_CURRENT_SOURCE_DIR}/known_values.txt")

# One ctest a file, on the best target. `-#` tags each case with its file's name.
foreach(file IN LISTS cases)
  string(REGEX REPLACE "test_(.+)\\.cpp" "\\1" topic ${file})
  add_test(NAME library.${topic} COMMAND scalesieve_tests "-#" "[#test_${topic}]~[.]")
endforeach()

# No result would show it if a release of Halide renamed the loops that prefetch.
add_test(NAME library.prefetching
         COMMAND ${CMAKE_NM} --undefined-only $<TARGET_FILE:scalesieve_pipeline_edge_aware>)
set_tests_properties(library.prefetching PROPERTIES PASS_REGULAR_EXPRESSION scalesieve_take_prefetches)
add_dependencies(scalesieve_tests scalesieve_pipeline_edge_aware)

if(test_control_groups.cpp IN_LIST cases)
  add_test(NAME library.quota COMMAND scalesieve_tests "[quota]")
  set_tests_properties(library.quota PROPERTIES SKIP_REGULAR_EXPRESSION "skipped: chroot")
endif()

# With a single target, the tests above have run the [target] cases on it already.
list(LENGTH SCALESIEVE_TARGET_NAMES target_count)
foreach(target IN LISTS SCALESIEVE_TARGET_NAMES)
  add_test(NAME target.${target}
           COMMAND scalesieve_tests "[chosen]$<$<NOT:$<EQUAL:${target_count},1>>:$<COMMA>[target]>")
  set_tests_properties(target.${target} PROPERTIES ENVIRONMENT SCALESIEVE_TARGET=${target}
                       SKIP_REGULAR_EXPRESSION "skipped: this CPU lacks the target")
endforeach()
add_test(NAME target.unknown COMMAND scalesieve_tests "[no-target]")
set_tests_properties(target.unknown PROPERTIES ENVIRONMENT SCALESIEVE_TARGET=unknown)

if(NOT SCALESIEVE_PLATFORM STREQUAL linux-x86_64)
  return()
endif()

# Emulates `cpu`, which can run the targets that follow, best first. An instruction that it lacks
# ends the test.
function(scalesieve_test_emulated cpu)
  set(expected "")
  set(tags "[no-target]")
  foreach(target IN LISTS ARGN)
    if(target IN_LIST SCALESIEVE_TARGET_NAMES AND NOT expected)
      set(expected ${target})
      set(tags "[dispatch],[emulated]")
    endif()
  endforeach()
  add_test(NAME emulated.${cpu}
           COMMAND ${SCALESIEVE_QEMU} -cpu ${cpu} $<TARGET_FILE:scalesieve_tests> ${tags})
  set_tests_properties(emulated.${cpu} PROPERTIES ENVIRONMENT
                       "SCALESIEVE_TARGET=;SCALESIEVE_EXPECTED_TARGET=${expected}")
endfunction()

find_program(SCALESIEVE_QEMU NAMES qemu-x86_64 qemu-x86_64-static)
if(NOT SCALESIEVE_QEMU)
  message(STATUS "qemu-x86_64 (Debian: qemu-user) was not found: older CPUs will not be tested")
elseif(NOT SCALESIEVE_SANITIZE)  # the emulator cannot map a sanitizer's shadow memory
  scalesieve_test_emulated(Opteron_G1 baseline)
  scalesieve_test_emulated(Penryn baseline)  # SSE4.1 without SSE4.2
  scalesieve_test_emulated(Nehalem sse4 baseline)
  scalesieve_test_emulated(SandyBridge sse4 baseline)  # AVX without AVX2
  execute_process(COMMAND ${SCALESIEVE_QEMU} --version OUTPUT_VARIABLE qemu_version)
  string(REGEX MATCH "[0-9]+\\.[0-9]+" qemu_version "${qemu_version}")
  if(qemu_version VERSION_GREATER_EQUAL 7.2)  # the first to emulate AVX2
    scalesieve_test_emulated(Haswell avx2 sse4 baseline)
  endif()
endif()
