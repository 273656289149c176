cmake_minimum_required(VERSION 3.22)
project(application C CXX)

if(URL)
  include(FetchContent)
  FetchContent_Declare(scalesieve GIT_REPOSITORY ${URL} GIT_TAG main)
  FetchContent_MakeAvailable(scalesieve)
else()
  add_subdirectory(${CMAKE_BINARY_DIR}/_deps/scalesieve-src _deps/scalesieve-build)
endif()

add_executable(application ../examples/remove_dot.cpp)
target_link_libraries(application PRIVATE scalesieve::scalesieve)
install(TARGETS application)

add_executable(one_pipeline ../examples/one_pipeline.c)
target_link_libraries(one_pipeline PRIVATE scalesieve::pipeline_blur)
