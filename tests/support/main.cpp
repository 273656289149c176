// For installations of Catch2 2 that ship no compiled main().
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
