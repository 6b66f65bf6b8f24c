#!/usr/bin/env bash
# One shard of a class. submit.sh starts it; change the resources here to suit your cluster.
#SBATCH --job-name=synclab-shard
#SBATCH --cpus-per-task=2
#SBATCH --mem-per-cpu=1500M
#SBATCH --time=01:00:00
# A shard that is requeued goes on where it stopped.
#SBATCH --requeue
# A login node's limits on memory and time are not meant for the compiler.
#SBATCH --propagate=NONE
set -euo pipefail

synclab=$1 download=$2 out=$3 shards=$4
shift 4
exec "$synclab" batch "$download" --out "$out/shards/$SLURM_ARRAY_TASK_ID-of-$shards" \
    --shard "$SLURM_ARRAY_TASK_ID/$shards" --jobs "${SLURM_CPUS_PER_TASK:-1}" "$@"
