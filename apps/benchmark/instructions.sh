#!/bin/bash
# Usage: apps/benchmark/instructions.sh [BUILD]
# Prints each model's instructions a pixel. Unlike times, they are the same in every run. The target
# is avx2, the best that valgrind runs, unless SCALESIEVE_TARGET names another.
set -euo pipefail
program=${1:-build}/bin/scalesieve_counted_calls
counts=$(mktemp -d)
trap 'rm -r "$counts"' EXIT

valgrind --quiet --tool=callgrind --callgrind-out-file="$counts/call" --collect-atstart=no \
  --toggle-collect=counted_call --dump-after=counted_call "$program" > "$counts/names"
printf '| model | default σ | σ 1000 |\n| --- | --- | --- |\n'
number=0
while read -r pixels name; do
  printf '| %s |' "$name"
  awk -v pixels="$pixels" '/^summary:/ { printf " %.1f |", $2 / pixels } END { print "" }' \
    "$counts/call.$((++number))" "$counts/call.$((++number))"
done < "$counts/names"
