#pragma once

namespace platen::solver {

/// Whether mpirun, srun or the like started this process as a rank of a job.
bool is_launched();

/// Starts MPI, unless the program has, and then ends it at exit.
void start_mpi();

/// Matrices are small, and sweeps fill the cores.
void hold_blas_to_one_thread();

}  // namespace platen::solver
