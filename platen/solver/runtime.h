#pragma once

namespace platen::solver {

/// Whether mpirun, srun or the like started this process as a rank of a job.
bool is_launched();

/// Starts MPI, unless the program has, and then ends it at exit.
void start_mpi();

/// Holds OpenBLAS to one thread, since sweeps fill the cores, and lets malloc keep what is freed.
void prepare_for_small_matrices();

}  // namespace platen::solver
