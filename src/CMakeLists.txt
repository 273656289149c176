add_library(scalesieve INTERFACE)
add_library(scalesieve::scalesieve ALIAS scalesieve)
target_include_directories(scalesieve INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
