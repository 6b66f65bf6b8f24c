#!/usr/bin/env bash
# Grades the hand-in, which is in the current folder under the name that staff gave it.
set -euo pipefail
job=$PWD/synclab-job

mkdir -p "$job/submission"
find . -maxdepth 1 -type f ! -name Makefile ! -name autograde.tar ! -name settings.json \
    -exec cp -t "$job/submission" {} +

# The results hold the feedback too, and their line of scores must come last.
bash "$job/autograde.sh" "${SYNCLAB_HOME:-/opt/synclab}" "$job/submission" "$job/results" \
    >/dev/null || [[ -f $job/results ]]
cat "$job/results"
