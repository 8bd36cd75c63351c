#pragma once

#include <petscmat.h>

#include <string>

#include "platen/solver/error.h"

namespace platen::solver::petsc {

/// Throws SolveError for any failure.
inline void check(PetscErrorCode code) {
  if (code == 0) return;
  const char* reason = nullptr;
  PetscErrorMessage(code, &reason, nullptr);
  throw SolveError(std::string("PETSc failed: ") +
                   (reason != nullptr ? reason : "no reason given"));
}

template <typename Object, PetscErrorCode (*destroy)(Object*)>
struct Owned {
  Object object = nullptr;
  Owned() = default;
  Owned(const Owned&) = delete;
  Owned& operator=(const Owned&) = delete;
  ~Owned() { destroy(&object); }
};
using Matrix = Owned<Mat, MatDestroy>;
using Vector = Owned<Vec, VecDestroy>;
using Indices = Owned<IS, ISDestroy>;

}  // namespace platen::solver::petsc
