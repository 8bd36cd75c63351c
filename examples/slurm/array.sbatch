#!/usr/bin/env bash
# A sweep as a job array. The task that ends last writes results.csv:
#   sbatch --array=1-40 --cpus-per-task=8 array.sbatch sweep.toml out
# To finish what is missing, submit the whole array again.
#SBATCH --job-name=platen
#SBATCH --array=1-4
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
set -euo pipefail

platen sweep "$1" -o "$2" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT"
