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
};

/// How to grade into a singular edge. `strength` is the exponent λ of the displacement ρ^λ there,
/// or a lower bound. The core stays well inside `nearest_probe`, a share of the focus size.
meshes::Grading grading_for(Resolution resolution, double strength, double nearest_probe);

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
  /// For a value at a point, the same quantity at points around it. The error of a point value
  /// changes sign within a cell, so two solutions may agree at the point alone by chance.
  std::vector<double> nearby;
  /// The least that Caution::before is taken to be.
  double expected_fall = 0.03;
  Kind kind = Kind::load_displacement;
  Caution caution;
  /// The size of its error when the solution's relative error is 1; zero if it has no such size.
  double scale = 0;
  /// One reading at most, which has `nearby` values, and so does not stand still by chance.
  bool is_witness = false;
  /// What this discretisation may be out by, however well it agrees with the others.
  double least_error = 0;
  /// It need not converge. So its error covers the coarser meshes too, the finest mesh gives its
  /// value, and few are tried.
  bool is_mesh_dependent = false;
};

/// Solves on one discretisation. It must give the same quantities, in the same order, every time.
using Evaluate = std::function<std::vector<Reading>(Resolution)>;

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

/// Raises degree and grading together until every reading's error is within what it allows, or
/// stops improving. Without `degrees`, the tolerance suggests the first. `keep` is called after the
/// evaluation whose readings, so far, are the result.
Refined refine(const Accuracy& accuracy, const Evaluate& evaluate,
               const std::function<void()>& keep, std::optional<DegreeRange> degrees = {});

}  // namespace platen::solver
