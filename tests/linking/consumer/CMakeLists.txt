cmake_minimum_required(VERSION 3.22)
project(consumer C CXX)
find_package(scalesieve REQUIRED)

add_library(plugin MODULE plugin.cpp)
target_link_libraries(plugin PRIVATE scalesieve::scalesieve)
target_link_options(plugin PRIVATE LINKER:--no-undefined LINKER:-z,text)
add_executable(plugin_host plugin_host.c)
target_link_libraries(plugin_host PRIVATE ${CMAKE_DL_LIBS})

add_executable(shared_library shared_library.cpp)
target_link_libraries(shared_library PRIVATE scalesieve::shared)

find_package(Halide REQUIRED)
add_executable(their_generator their_generator.cpp)
target_link_libraries(their_generator PRIVATE Halide::Generator)
add_halide_library(their_pipeline FROM their_generator TARGETS cmake)

# Weak symbols go to whichever library comes first, so both orders are tried.
set(ours scalesieve::scalesieve scalesieve::pipeline_blur)
add_executable(beside_halide_ours_first beside_halide.cpp)
target_link_libraries(beside_halide_ours_first PRIVATE ${ours} their_pipeline)
add_executable(beside_halide_theirs_first beside_halide.cpp)
target_link_libraries(beside_halide_theirs_first PRIVATE their_pipeline ${ours})

find_package(OpenCV REQUIRED COMPONENTS imgcodecs imgproc ximgproc)
add_executable(opencv_equivalents opencv_equivalents.cpp)
target_link_libraries(opencv_equivalents PRIVATE scalesieve::scalesieve ${OpenCV_LIBS})
