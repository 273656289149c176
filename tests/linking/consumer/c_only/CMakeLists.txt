cmake_minimum_required(VERSION 3.22)
project(c_only C)
find_package(scalesieve 0.1 REQUIRED)

add_executable(static remove_dot.c)
target_link_libraries(static PRIVATE scalesieve::scalesieve)
add_executable(shared remove_dot.c)
target_link_libraries(shared PRIVATE scalesieve::shared)
