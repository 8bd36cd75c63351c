#pragma once

namespace platen::solver {

/// Whether mpirun, srun or the like started this process as a rank of a job.
bool is_launched();

/// Starts MPI, unless the program has, and then ends it at exit.
void start_mpi();

/// Starts MPI and PETSc, unless the program has, and holds BLAS to one thread. The first solve
/// calls it. It is not collective: every solve belongs to one process.
void start_runtime();

}  // namespace platen::solver
