# The generator program, and the rule that runs it.
find_package(Halide REQUIRED)

file(GLOB generator_sources CONFIGURE_DEPENDS *.cpp */*.cpp)
add_executable(scalesieve_generators ${generator_sources})
target_include_directories(scalesieve_generators PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(scalesieve_generators PRIVATE Halide::Generator)
# This program only describes the pipelines, so its own speed does not matter, and Halide.h is large.
target_compile_options(scalesieve_generators PRIVATE -O0 -fno-sanitize=all)
target_link_options(scalesieve_generators PRIVATE -fno-sanitize=all)
set_target_properties(scalesieve_generators PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

set(features no_runtime-user_context-large_buffers-no_bounds_query)
if(Halide_VERSION VERSION_LESS 15)
  # The schedules do all vectorising and unrolling; later releases skip LLVM's by default.
  string(APPEND features -disable_llvm_loop_opt)
endif()
set(halide_targets "")
foreach(target IN LISTS SCALESIEVE_TARGET_NAMES)
  list(APPEND halide_targets x86-64-linux${SCALESIEVE_HALIDE_${target}}-${features})
endforeach()
list(JOIN halide_targets "," halide_targets)

# Makes FILE.o in this directory, for all CPU targets at once. FILE.h declares its released function,
# and FILE_internal.h the one behind it.
function(scalesieve_add_pipeline_rule name bits file)
  set(stem ${CMAKE_CURRENT_BINARY_DIR}/${file})
  add_custom_command(
    OUTPUT ${stem}.o ${stem}.h ${stem}_internal.h
    COMMAND scalesieve_generators -g ${name} -f scalesieve_internal_${file} -n ${file}_internal -o .
            -e static_library,c_header target=${halide_targets} bits=${bits}
    COMMAND scalesieve_generators -g released -f scalesieve_${file} -n ${file} -o .
            -e static_library,c_header target=x86-64-linux-${features} of=${name}
            function=scalesieve_internal_${file}
    COMMAND ${CMAKE_COMMAND} -DSTEM=${stem} -DLINKER=${CMAKE_LINKER} -DNM=${CMAKE_NM}
            -DOBJCOPY=${CMAKE_OBJCOPY} -P ${CMAKE_CURRENT_SOURCE_DIR}/cmake/Privatise.cmake
    DEPENDS scalesieve_generators cmake/Privatise.cmake
    COMMENT "Compiling the ${file} pipeline" VERBATIM)
endfunction()
