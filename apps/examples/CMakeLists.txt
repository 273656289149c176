# A project of its own: cmake -S . -B build -DCMAKE_PREFIX_PATH=WHERE_SCALESIEVE_IS
cmake_minimum_required(VERSION 3.22)
project(scalesieve_examples C CXX)

if(NOT TARGET scalesieve::scalesieve)
  find_package(scalesieve REQUIRED)
endif()

add_executable(example_cpp remove_dot.cpp)
target_link_libraries(example_cpp PRIVATE scalesieve::scalesieve)

add_executable(example_c remove_dot.c)
target_link_libraries(example_c PRIVATE scalesieve::scalesieve)

add_executable(example_kernel_density kernel_density.cpp)
target_link_libraries(example_kernel_density PRIVATE scalesieve::scalesieve)

add_executable(example_one_pipeline one_pipeline.c)
target_link_libraries(example_one_pipeline PRIVATE scalesieve::pipeline_blur)

find_package(OpenCV QUIET COMPONENTS core imgcodecs)
if(OpenCV_FOUND)
  add_executable(example_opencv opencv_mat.cpp)
  target_link_libraries(example_opencv PRIVATE scalesieve::scalesieve opencv_core opencv_imgcodecs)
endif()
