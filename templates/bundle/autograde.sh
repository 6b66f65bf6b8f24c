#!/usr/bin/env bash
# Grades one submission: autograde.sh GRADER SUBMISSION RESULTS, all as absolute paths.
# GRADER is the folder in which install.sh ran. RESULTS is replaced after each task.
#
# Exits with 0 if every task got a grade, whatever its score. Otherwise RESULTS names the tasks
# that did not, or is missing if grading could not start.
set -uo pipefail
grader=$1 submission=$2 results=$3
rm -f "$results"

if [[ $(cat "$grader/bin/course-id") != "@COURSE_ID@" ]]; then
    echo "error: $grader is not installed, or is another version of the course." >&2
    echo "Course staff: build the image again from this assignment's bundle." >&2
    exit 2
fi

# Stopping before the platform does keeps the points that were earned so far.
cd "$grader" || exit 2
PATH=$grader/bin:$PATH timeout --kill-after 5 @STOP_AFTER@ \
    synclab autograde @TASKS@@SEED@ \
    --format @FORMAT@ --submission "$submission" --out "$results"
status=$?
((status <= 1)) || exit "$status"
