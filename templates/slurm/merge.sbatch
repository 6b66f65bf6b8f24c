#!/usr/bin/env bash
# Merges the shards, or names those that did not finish. submit.sh starts it.
#SBATCH --job-name=synclab-merge
#SBATCH --mem=1G
#SBATCH --time=00:15:00
set -euo pipefail

synclab=$1 out=$2 shards=$3
# A shard that could not start still has its results from an earlier run.
if grep --with-filename '^error:' "$out"/logs/shard-*.log >&2; then
    echo "error: nothing was merged: remove the cause above, and submit again" >&2
    exit 2
fi
exec "$synclab" merge "$out"/shards/*-of-"$shards" --out "$out"
