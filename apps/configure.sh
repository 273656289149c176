#!/bin/bash
# Usage: configure.sh [CMAKE_OPTION...]
# Configures the folder `build`, keeping the settings of one that exists.
set -euo pipefail
cd "$(dirname "$0")/.."
generator=()
if [[ ! -f build/CMakeCache.txt ]] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
cmake -S . -B build "${generator[@]}" "$@"
