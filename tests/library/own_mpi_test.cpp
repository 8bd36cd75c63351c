// The library inside a program that starts and ends MPI itself, and solves on one rank only.
#include <mpi.h>

#include <cmath>

#include "platen/models/triaxial.h"

int main(int argc, char** argv) {
  MPI_Init(&argc, &argv);
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  double eta = 0;
  if (rank == 1) {
    platen::models::TriaxialCase specimen{
        .diameter = 1, .height = 2, .material = platen::models::Isotropic{1e6, 0.3}, .load = {1e3}};
    specimen.accuracy.engine = platen::solver::EngineName::adaptive;  // It needs MPI, for PETSc.
    eta = solve(specimen).eta.value;
  }
  MPI_Bcast(&eta, 1, MPI_DOUBLE, 1, MPI_COMM_WORLD);
  MPI_Finalize();
  return std::abs(eta - 0.9744665) < 1e-6 ? 0 : 1;
}
