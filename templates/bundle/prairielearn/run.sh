#!/usr/bin/env bash
# PrairieLearn runs this for each submission.
set -euo pipefail
root=$(realpath "${GRADE_ROOT:-/grade}")
results=$root/results/results.json

# Results that are not whole say so, and cost the student no attempt.
bash "$root/tests/autograde.sh" "${SYNCLAB_HOME:-/opt/synclab}" "$root/student" "$results" ||
    [[ -f $results ]]
