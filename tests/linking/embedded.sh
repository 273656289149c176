#!/bin/bash
# Usage: embedded.sh BUILD_FOLDER
# Builds scalesieve inside another project: by FetchContent from a git URL, then by add_subdirectory.
# Both use the same folders and one CPU target. One pipeline is compiled afresh, and then all are
# taken from BUILD_FOLDER. CC and CXX apply.
source "$(dirname "$0")/common.sh"
finished=$(realpath "${1:?give the build folder}")
url=$(snapshot_url)
cd "$work"
cp -r "$checkout/tests/linking/embedding" "$checkout/apps/examples" .

step "FetchContent, one pipeline"
quietly cmake -S embedding -B build -DURL="$url" -DSCALESIEVE_TARGETS=host -DSCALESIEVE_WERROR=ON \
  -DHalide_DIR="$(halide_of "$finished")"
quietly cmake --build build --target one_pipeline
expect "0.368 of the peak" build/one_pipeline

for setting in -DURL="$url" -DURL=; do
  step "the library, with $setting"
  quietly cmake -S embedding -B build -DSCALESIEVE_PIPELINES_FROM="$finished" "$setting"
  rm -f build/application
  quietly cmake --build build
  expect "$dot_removed" build/application
done

step "the parent project is left alone"
grep -qx 'CMAKE_BUILD_TYPE:STRING=' build/CMakeCache.txt || fail "its build type was changed"
quietly cmake --install build --prefix installed
[[ $(find installed -type f) == installed/bin/application ]] || fail "it installs scalesieve"
