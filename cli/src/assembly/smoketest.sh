#!/bin/sh
# Checks that this installation finds a bug and writes its witness, and gives a proof with its solver.
set -eu
cd "$(dirname "$0")"

./heddle --version
witness=$(mktemp)
trap 'rm -f "$witness"' EXIT
status=0
./heddle verify bench-suites/examples/lost_update.c --property assertion --yaml-witness "$witness" || status=$?
[ $status = 10 ]
grep -q violation_sequence "$witness"
./heddle verify bench-suites/examples/sensor.c -DFIXED --property race --engine mpor
