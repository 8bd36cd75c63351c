#pragma once

#include <memory>
#include <vector>

#include "platen/solver/spectral/conditions.h"
#include "platen/solver/spectral/field.h"

namespace platen::solver {

struct Solution {
  std::shared_ptr<const Field> field;
  std::vector<ContactOutcome> contacts;  ///< In the order of the conditions.
  /// A relative error that no finer mesh would show: the size of the last correction in the energy
  /// norm, and any breach of Coulomb's law.
  double unsettled = 0;
  /// How far the step's displacements lie from their first guess, relative to their size.
  double surprise = 0;
};

/// For nonlinear materials. A linear body is solved to round-off.
struct Search {
  double tolerance = 1e-10;  ///< For the relative size of the last correction.
  double extrapolation = 0;  ///< The first guess is this multiple of the last committed step.
  bool is_unloading = false;
};

/// A body on one mesh, taken through load steps. Units are the caller's; areas and forces are for
/// the whole circle. Not for use from two threads at once, since PETSc is not.
class Analysis {
 public:
  /// `initial_stress` is uniform, and strains count from it.
  Analysis(meshes::Mesh mesh, int degree, Materials materials, const Voigt& initial_stress = {});
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;
  ~Analysis();

  /// Finds equilibrium under `conditions` by Newton's method, from the committed state. Every call
  /// must have the same contacts on the same faces. Throws SolveError if it finds none.
  Solution equilibrate(const Conditions& conditions, const Search& search = {});

  /// Makes the latest equilibrium the start of the next step.
  void commit();

 private:
  class Iteration;
  std::unique_ptr<Iteration> iteration_;
};

}  // namespace platen::solver
