#pragma once

#include <algorithm>
#include <memory>

#include "platen/solver/conditions.h"
#include "platen/solver/refinement.h"

namespace platen::solver {

/// A stack of bonded strata around the axis, each a region. Its radius and its last depth may be
/// infinite.
struct Solid {
  double radius = 1;
  std::vector<double> depths;
  int first_region = 0;
};

/// A rubber sheet that is bonded to a line, and unstrained at the start.
struct Membrane {
  Line line;
  double stiffness = 0;  ///< Young's modulus times the thickness.
};

/// The pores of one region, by Biot (1941): σ = σ′ + α·p, and a volume gives up α·εv − p/M of
/// water.
struct Pores {
  double biot_coefficient = 0;  ///< α; zero where it is dry.
  double compliance = 0;        ///< 1/M.
  Point mobility;               ///< The flux under a unit gradient of pressure, each way.
};

/// Water in a body's pores. Its pressure is the excess over that at the start.
struct PoreWater {
  std::vector<Pores> pores;  ///< For each region.
  bool can_flow = false;
  std::vector<Line> drains;  ///< Other faces are sealed.
  /// Faces of two solids, through which it passes from the one to the other.
  std::vector<std::array<Line, 2>> passages;
  /// How far the pressure has fallen beside a drain or an interface at the first time that counts.
  double front_width = 1;
};

/// What a model solves, in units that make its loaded face 1 in radius.
struct Body {
  std::vector<Solid> solids;  ///< They meet only through contacts.
  Materials materials;
  Voigt initial_stress{};    ///< Uniform; strains count from it.
  std::vector<Point> edges;  ///< Where the stress is singular.
  double spread = 1;         ///< Of an infinite body: the distance over which it spreads a load.
  double pit_radius = 0;     ///< Within it, an infinite body has nothing above z = 0.
  double contact_reach = 1;  ///< The radius at which the line of its load ends.
  /// A mesh that is graded into what the model foresees, for an engine that cannot find its own.
  std::function<meshes::Mesh(Resolution)> graded_mesh;
  /// These two need Task::flows. At large strain the stress is Cauchy's, and the strain
  /// logarithmic.
  bool has_large_strain = false;
  std::optional<Membrane> membrane;
  std::optional<PoreWater> water;
  /// Holds the points at which results are read, if there are any. An engine that refines for the
  /// work of deformation alone would leave the cells there as they are.
  std::optional<Rectangle> gauged;
};

/// Whether nothing makes one point of the body differ from another.
inline bool stays_uniform(const Body& body) {
  return body.edges.empty() && (!body.water || body.water->drains.empty());
}

inline bool is_linear(const Body& body) {
  return std::ranges::all_of(body.materials, &Material::is_linear);
}

struct Solution {
  std::shared_ptr<const AnyField> field;
  std::vector<ContactOutcome> contacts;  ///< In the order of the conditions.
  /// What comparing it with a finer solution would not show, relative to its size: the last
  /// correction in the energy norm, any breach of Coulomb's law, and the effect of a far boundary.
  ErrorBudget relative_error{};
  /// How far the step's displacements lie from their first guess, relative to their size.
  double surprise = 0;
  bool has_adapted = false;  ///< Whether the mesh has followed the solution by itself.
  double volume_ratio = 1;   ///< At large strain, of the whole body to what it was.
};

/// The larger of each part.
inline ErrorBudget envelope_of(const ErrorBudget& a, const ErrorBudget& b) {
  return {std::max(a.mesh, b.mesh), std::max(a.steps, b.steps), std::max(a.iteration, b.iteration),
          std::max(a.truncation, b.truncation), std::max(a.spread, b.spread)};
}

/// For nonlinear materials.
struct Search {
  double tolerance = 1e-10;  ///< For the relative size of the last correction.
  double extrapolation = 0;  ///< The first guess is this multiple of the last committed step.
  bool is_unloading = false;
};

/// A body at one resolution, taken through load steps. Areas and forces are for the whole circle.
/// Not for use from two threads at once, since PETSc is not.
class Discretisation {
 public:
  virtual ~Discretisation() = default;

  /// Finds equilibrium under `conditions`, from the committed state. Every call must have the same
  /// supports and contacts on the same lines. Throws SolveError if it finds none.
  virtual Solution equilibrate(const Conditions& conditions, const Search& search = {}) = 0;

  /// Makes the latest equilibrium the start of the next step.
  virtual void commit() = 0;
};

/// Discretises one body ever more finely, and may learn from one resolution for the next.
class Engine {
 public:
  virtual ~Engine() = default;

  /// The resolutions for converge() to try.
  virtual DegreeRange degrees() const = 0;

  /// The last discretisation must have gone. If the degree is the same again, so is the mesh.
  virtual std::unique_ptr<Discretisation> discretise(const Body& body, Resolution resolution) = 0;
};

/// What an engine is chosen for.
struct Task {
  double tolerance = 0;
  /// Whether the order of the loads matters.
  bool has_history = false;
  /// Whether the body yields, has large strain or a membrane, or has water and is taken in steps of
  /// time or is not linear. Only the adaptive engine serves.
  bool flows = false;
};

/// The spectral engine is the faster, and so the automatic one where it serves. The adaptive one
/// is loaded at its first use; this throws SolveError if it is missing.
std::unique_ptr<Engine> make_engine(EngineName name, const Task& task);

}  // namespace platen::solver
