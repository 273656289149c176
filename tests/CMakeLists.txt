find_package(Catch2 REQUIRED)

# Catch2 with its main(), for every test program; include "tests/support/catch.h".
add_library(scalesieve_test_main INTERFACE)
target_include_directories(scalesieve_test_main INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_definitions(scalesieve_test_main
                           INTERFACE SCALESIEVE_CATCH2_MAJOR=${Catch2_VERSION_MAJOR})
if(TARGET Catch2::Catch2WithMain)
  target_link_libraries(scalesieve_test_main INTERFACE Catch2::Catch2WithMain)
else()
  add_library(scalesieve_catch2_main STATIC support/main.cpp)
  target_link_libraries(scalesieve_catch2_main PUBLIC Catch2::Catch2)
  target_link_libraries(scalesieve_test_main INTERFACE scalesieve_catch2_main)
endif()

add_subdirectory(reference)
add_subdirectory(library)
add_subdirectory(c_api)
add_subdirectory(release)
if(SCALESIEVE_BUILD_APPS)
  add_subdirectory(apps)
endif()
