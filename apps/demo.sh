#!/bin/bash
# Installs what is missing, builds the command, and filters a sample photograph.
set -euo pipefail
cd "$(dirname "$0")/.."
apps/install_packages.sh build test
apps/configure.sh
cmake --build build --target scalesieve_cli --parallel "$(nproc)"
set -x
build/bin/scalesieve rolling-guidance docs/images/chelsea.png build/chelsea-filtered.png --sigma 4
