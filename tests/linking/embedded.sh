#!/bin/bash
# Builds scalesieve inside another project: by FetchContent from a git URL, then by add_subdirectory.
# Both use the same folders and one CPU target, so the library is compiled once. CC and CXX apply.
source "$(dirname "$0")/common.sh"
url=$(snapshot_url)
cd "$work"
cp -r "$checkout/tests/linking/embedding" "$checkout/apps/examples" .

for setting in -DURL="$url" -DURL=; do
  step "embedded with $setting"
  quietly cmake -S embedding -B build -DSCALESIEVE_TARGETS=host -DSCALESIEVE_WERROR=ON "$setting"
  rm -f build/application
  quietly cmake --build build
  expect "$dot_removed" build/application
  expect "0.368 of the peak" build/one_pipeline
done

step "the parent project is left alone"
grep -qx 'CMAKE_BUILD_TYPE:STRING=' build/CMakeCache.txt || fail "its build type was changed"
quietly cmake --install build --prefix installed
[[ $(find installed -type f) == installed/bin/application ]] || fail "it installs scalesieve"
