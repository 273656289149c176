# Read first in a pip build: points find_package at the `halide` wheel. That wheel's own pointer
# leads to the target environment, where pip's isolated build has not put it.
execute_process(
  COMMAND ${Python_EXECUTABLE} -c
          "from importlib.util import find_spec; print(*find_spec('halide').submodule_search_locations)"
  OUTPUT_VARIABLE halide_wheel OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
if(halide_wheel)
  list(PREPEND CMAKE_PREFIX_PATH ${halide_wheel}/lib64/cmake ${halide_wheel}/lib/cmake)
endif()
