#!/bin/bash
# Usage: run.sh [CMAKE_OPTION...]
# Installs what is missing, builds everything, and runs the tests.
set -euo pipefail
cd "$(dirname "$0")/.."
apps/install_packages.sh build test
apps/configure.sh "$@"
cmake --build build --parallel "$(nproc)"
ctest --test-dir build --parallel "$(nproc)" --output-on-failure
