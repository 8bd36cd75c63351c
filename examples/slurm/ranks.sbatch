#!/usr/bin/env bash
# A sweep on MPI ranks, which take cases as they become free:
#   sbatch --ntasks=256 ranks.sbatch sweep.toml out
# After a time limit, submit it again; any number of tasks will do.
#SBATCH --job-name=platen
#SBATCH --ntasks=2
#SBATCH --time=01:00:00
set -euo pipefail

# `srun --mpi=list` shows what your cluster has. `mpirun platen ...` works too.
srun --mpi=pmix platen sweep "$1" -o "$2"
