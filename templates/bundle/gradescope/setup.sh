#!/usr/bin/env bash
# Gradescope runs this once, when it builds the assignment's image.
set -euo pipefail
root=${AUTOGRADER_ROOT:-/autograder}
bash "$root/source/synclab/install.sh" @TASKS@
