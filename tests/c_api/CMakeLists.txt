add_executable(c_api_tests calls_test.cpp layout_test.cpp older_callers_test.cpp options_test.cpp)
target_compile_options(c_api_tests PRIVATE -O0)
target_link_libraries(c_api_tests PRIVATE scalesieve scalesieve_test_main)
add_test(NAME c_api COMMAND c_api_tests)
