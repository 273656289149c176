# models/NAME.cpp or utilities/NAME.cpp registers the generator NAME.
file(GLOB names CONFIGURE_DEPENDS models/*.cpp utilities/*.cpp)
list(TRANSFORM names REPLACE ".*/(.+)\\.cpp" "\\1")
set(SCALESIEVE_PIPELINES "${names}" CACHE INTERNAL "")

set(SCALESIEVE_PIPELINES_FROM "" CACHE PATH "A finished build tree whose pipelines to reuse")
if(SCALESIEVE_PIPELINES_FROM)
  include(cmake/ReusePipelines.cmake)
else()
  include(cmake/CompilePipelines.cmake)
endif()

set(header_directory ${PROJECT_BINARY_DIR}/include/scalesieve/pipelines)
file(MAKE_DIRECTORY ${header_directory})
add_custom_target(scalesieve_pipelines)
set(all_objects "")
foreach(name IN LISTS SCALESIEVE_PIPELINES)
  set(objects "")
  set(headers "")
  foreach(bits 32 64)
    set(file ${name}_f${bits})
    set(stem ${CMAKE_CURRENT_BINARY_DIR}/${file})
    scalesieve_add_pipeline_rule(${name} ${bits} ${file})
    add_custom_command(
      OUTPUT ${header_directory}/${file}.h
      COMMAND ${CMAKE_COMMAND} -E copy_if_different ${stem}.h ${header_directory}
      DEPENDS ${stem}.h COMMENT "Copying ${file}.h" VERBATIM)
    list(APPEND headers ${header_directory}/${file}.h)
    list(APPEND objects ${stem}.o)
  endforeach()
  configure_file(cmake/pipeline.h.in ${PROJECT_BINARY_DIR}/internal/pipelines/${name}.h @ONLY)
  list(APPEND all_objects ${objects})
  add_custom_target(scalesieve_compile_${name} DEPENDS ${objects} ${headers})

  # For programs that link one pipeline alone; the main library holds the same objects.
  set(library scalesieve_pipeline_${name})
  add_library(${library} STATIC ${objects})
  add_dependencies(${library} scalesieve_compile_${name})
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE CXX)
  target_include_directories(${library} INTERFACE $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
  target_link_libraries(${library} INTERFACE scalesieve_runtime)
  add_dependencies(scalesieve_pipelines ${library})
endforeach()
set(SCALESIEVE_PIPELINE_OBJECTS "${all_objects}" CACHE INTERNAL "")
