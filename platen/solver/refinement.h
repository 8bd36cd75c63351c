#pragma once

#include <functional>
#include <limits>
#include <optional>
#include <vector>

#include "platen/meshes/graded.h"
#include "platen/solver/any_field.h"
#include "platen/solver/estimate.h"

namespace platen::solver {

struct Accuracy {
  double tolerance = 1e-6;
  /// For convergence studies: the results come from this degree, and their errors from a converged
  /// solution.
  std::optional<int> degree;
  std::optional<int> rings;
  /// Hold the whole field to the accuracy of a probe, and not just the probes.
  bool whole_field = false;
  EngineName engine = EngineName::automatic;
};

/// One member of the sequence of ever finer discretisations.
struct Resolution {
  int degree = 0;
  std::optional<int> rings;  ///< If the user fixed them.
  int step_halvings = 0;     ///< How often the coarsest steps of load or time are halved.
};

/// How to grade into a singular edge. `strength` is the exponent λ of the displacement ρ^λ there,
/// or a lower bound. The core stays well inside `nearest_probe`, a share of the focus size.
meshes::Grading grading_for(Resolution resolution, double strength, double nearest_probe);

struct Refined {
  bool is_accurate = false;
  Resolution resolution;
  /// The largest ratio of an error to the one allowed.
  double excess = 0;
};

/// The first degree whose error is estimated, from the two below it, and the last to try.
struct DegreeRange {
  int first;
  int last;
};

/// For a body with history.
inline constexpr DegreeRange path_degrees{5, 7};

int first_degree_for(double tolerance);

// The rest of this file serves programs that refine readings of their own. Platen's models call
// converge() instead.

/// The error of a reading is at least each of these shares.
struct Caution {
  double last = 1;     ///< Of its last change from degree to degree.
  double before = 0;   ///< Of the change before that.
  double witness = 0;  ///< Of the witness's change, in proportion to the two readings' scales.
};

/// A quantity as one discretisation gives it.
struct Reading {
  enum class Kind { load_displacement, displacement, stress, edge_displacement };

  Estimate* target = nullptr;  ///< Receives the final value and error, if set.
  double value = 0;
  double allowed_error = std::numeric_limits<double>::infinity();
  /// What comparing discretisations cannot reveal, such as round-off; it adds to the error.
  double noise = 0;
  std::vector<double> nearby;   ///< For a value at a point, the same quantity at points around it.
  double expected_fall = 0.03;  ///< The least that Caution::before is taken to be.
  Kind kind = Kind::load_displacement;
  Caution caution;
  double scale = 0;         ///< For Caution::witness.
  bool is_witness = false;  ///< One reading at most.
  double least_error = 0;
  bool is_mesh_dependent =
      false;  ///< It need not converge, so its error covers the coarser meshes.
};

/// Solves on one discretisation. It must give the same quantities, in the same order, every time.
using Evaluate = std::function<std::vector<Reading>(Resolution)>;

/// Raises the degree until every reading's error is within what it allows, or stops improving.
/// Without `degrees`, the tolerance suggests the first. `keep` is called after the evaluation whose
/// readings, so far, are the result.
Refined refine(const Accuracy& accuracy, const Evaluate& evaluate,
               const std::function<void()>& keep, std::optional<DegreeRange> degrees = {});

}  // namespace platen::solver
