find_package(Halide REQUIRED)

# One row a pipeline: models/NAME.cpp registers the generator NAME.
set(SCALESIEVE_PIPELINES
  blur edge_aware guided guided_averaged rolling_guidance smooth_restore alternating_guidance
  adaptive_guidance vector_median window_mean range_restorer separable_restorer snn_restorer
  combine convert logarithm exponential fill_hidden restore_hidden
  CACHE INTERNAL "")

file(GLOB generator_sources CONFIGURE_DEPENDS common/*.cpp stages/*.cpp models/*.cpp)
add_executable(scalesieve_generators ${generator_sources})
target_include_directories(scalesieve_generators PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(scalesieve_generators PRIVATE Halide::Generator)
# This program only describes the pipelines, so its own speed does not matter, and Halide.h is large.
target_compile_options(scalesieve_generators PRIVATE -O0 -fno-sanitize=all)
target_link_options(scalesieve_generators PRIVATE -fno-sanitize=all)
target_precompile_headers(scalesieve_generators PRIVATE <Halide.h>)
set_target_properties(scalesieve_generators PROPERTIES
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(halide_targets "")
foreach(target IN LISTS SCALESIEVE_TARGET_NAMES)
  list(APPEND halide_targets
       x86-64-linux${SCALESIEVE_HALIDE_${target}}-no_runtime-user_context-large_buffers-no_bounds_query)
endforeach()
list(JOIN halide_targets "," halide_targets)

set(header_directory ${PROJECT_BINARY_DIR}/include/scalesieve/pipelines)
file(MAKE_DIRECTORY ${header_directory})
add_custom_target(scalesieve_pipelines)
set(all_objects "")
foreach(name IN LISTS SCALESIEVE_PIPELINES)
  set(objects "")
  foreach(bits 32 64)
    set(file ${name}_f${bits})
    set(stem ${CMAKE_CURRENT_BINARY_DIR}/${file})
    add_custom_command(
      OUTPUT ${stem}.o ${header_directory}/${file}.h
      COMMAND scalesieve_generators -g ${name} -f scalesieve_${file} -n ${file} -o .
              -e static_library,c_header target=${halide_targets} bits=${bits}
      COMMAND ${CMAKE_COMMAND} -DARCHIVE=${stem}.a -DOBJECT=${stem}.o -DLINKER=${CMAKE_LINKER}
              -DNM=${CMAKE_NM} -DOBJCOPY=${CMAKE_OBJCOPY}
              -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/Privatise.cmake
      COMMAND ${CMAKE_COMMAND} -E copy ${stem}.h ${header_directory}
      DEPENDS scalesieve_generators cmake/Privatise.cmake
      COMMENT "Compiling the ${file} pipeline" VERBATIM)
    list(APPEND objects ${stem}.o)
  endforeach()
  list(APPEND all_objects ${objects})

  # For programs that link one pipeline alone; the main library holds the same objects.
  set(library scalesieve_pipeline_${name})
  add_library(${library} STATIC ${objects})
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  target_link_libraries(${library} INTERFACE scalesieve_runtime)
  add_dependencies(scalesieve_pipelines ${library})
endforeach()
set(SCALESIEVE_PIPELINE_OBJECTS "${all_objects}" CACHE INTERNAL "")
