# Takes the compiled pipelines from another build tree of the same sources. They do not depend on
# the C++ compiler or its flags, and are most of a build's time.
load_cache(${SCALESIEVE_PIPELINES_FROM} READ_WITH_PREFIX other_
           SCALESIEVE_TARGET_NAMES SCALESIEVE_HALIDE_VERSION)
foreach(target IN LISTS SCALESIEVE_TARGET_NAMES)
  if(NOT target IN_LIST other_SCALESIEVE_TARGET_NAMES)
    message(FATAL_ERROR "${SCALESIEVE_PIPELINES_FROM} was built without the target ${target}")
  endif()
endforeach()
if(NOT other_SCALESIEVE_HALIDE_VERSION STREQUAL SCALESIEVE_HALIDE_VERSION)
  message(FATAL_ERROR "${SCALESIEVE_PIPELINES_FROM} was built with another release of Halide")
endif()

function(scalesieve_add_pipeline_rule name bits file)
  set(stem ${CMAKE_CURRENT_BINARY_DIR}/${file})
  set(other ${SCALESIEVE_PIPELINES_FROM}/generators/${file})
  add_custom_command(
    OUTPUT ${stem}.o ${stem}.h ${stem}_internal.h
    COMMAND ${CMAKE_COMMAND} -E copy ${other}.o ${other}.h ${other}_internal.h .
    DEPENDS ${other}.o
    COMMENT "Copying the ${file} pipeline" VERBATIM)
endfunction()
