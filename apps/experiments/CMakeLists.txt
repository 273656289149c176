# Built on request only: `cmake --build build --target papers` regenerates docs/papers.md.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(scalesieve_experiments EXCLUDE_FROM_ALL ${sources})
target_link_libraries(scalesieve_experiments PRIVATE scalesieve scalesieve_reference scalesieve_image_io)

set(SCALESIEVE_PLOT_PYTHON python3 CACHE STRING "A Python with matplotlib, for the papers target")
add_custom_target(papers
  COMMAND ${SCALESIEVE_PLOT_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/papers.py
          $<TARGET_FILE:scalesieve_experiments> ${PROJECT_SOURCE_DIR}/docs
  USES_TERMINAL VERBATIM)
