# Defines scalesieve::scalesieve, scalesieve::pipeline_NAME for each pipeline, and
# scalesieve::shared if it was built.
include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/scalesieve-targets.cmake")
