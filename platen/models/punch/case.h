#pragma once

#include <optional>
#include <vector>

#include "platen/models/reuse.h"
#include "platen/models/water/water.h"

namespace platen::models {

/// Mohr–Coulomb's. It does not change the elastic solution, which is only compared with it.
struct Strength {
  double cohesion = 0;
  double friction_angle = 0;
};

struct Layer {
  /// A smooth interface slips freely, and stays closed.
  enum class Interface { bonded, smooth };

  Law material;                     ///< At the layer's top.
  std::optional<double> thickness;  ///< A last layer without one is a half-space.
  /// The rise of the vertical modulus with depth. With it, an incompressible top layer may start
  /// from a modulus of zero: Gibson's soil.
  double modulus_gradient = 0;
  double unit_weight = 0;
  std::optional<double> k0;
  std::optional<Strength> strength;
  Interface interface = Interface::bonded;  ///< To the layer below.
  Pores pores;
};

/// An open pit or borehole with a free wall. The load is on its floor.
struct Pit {
  double depth = 0;
  double diameter = 0;
};

/// Give one of the first three; a stage with a duration may have none, and then holds the load.
struct PunchLoad {
  std::optional<double> pressure;
  std::optional<double> force;
  std::optional<double> settlement;
  std::optional<double> duration;  ///< Of a stage, where water flows. Without one, it is at once.
};

/// A loaded circle on level ground or in a pit, in SI units. z is the depth below the surface.
struct PunchCase {
  /// Three kinds of rigid punch, and a uniform pressure.
  enum class Contact { smooth, rough, coulomb, flexible };
  enum class Base { rough, smooth };
  enum class Shape { flat, paraboloid, cone };

  double diameter = 0;
  Contact contact = Contact::smooth;
  double friction_coefficient = 0;  ///< For coulomb.
  std::vector<Layer> layers;
  Base base = Base::rough;  ///< Rigid, under a last layer that has a thickness.
  PunchLoad load;
  std::vector<Probe> probes;
  Accuracy accuracy;  ///< A stress-dependent law or a frictional path calls for about 1e-3.
  std::vector<PunchLoad> stages;  ///< In place of the load: its value at the end of each.
  ProgressListener on_progress;
  bool can_open = false;  ///< For smooth and coulomb. The contact of a curved tip always can.
  Shape shape = Shape::flat;
  double tip_radius = 0;  ///< For paraboloid: the radius of curvature.
  double half_angle = 0;  ///< For cone: from the axis.
  std::optional<Pit> pit;
  bool until_collapse = false;  ///< In place of the load.
  /// On all the surface from the start, the punch's included. Its pressures are then totals.
  double surcharge = 0;
  std::optional<Water> water;  ///< See TriaxialCase.
  GroundDrains drains;
};

/// Whether any layer's law yields, or is nonlinear and has water.
bool flows(const PunchCase& punch);

/// See those of the specimen.
bool can_slip(const PunchCase& punch);
bool has_stepped_water(const PunchCase& punch);
bool needs_flow_engine(const PunchCase& punch);
bool has_half_time(const PunchCase& punch);

/// Whether the case is solved in steps: it has stages, a stress-dependent law or time.
bool has_path(const PunchCase& punch);

/// Whether any layer's law is, or yields.
bool is_stress_dependent(const PunchCase& punch);

/// Whether any layer has one.
bool has_strength(const PunchCase& punch);

inline bool is_curved(const PunchCase& punch) { return punch.shape != PunchCase::Shape::flat; }

inline bool opens(const PunchCase& punch) { return punch.can_open || is_curved(punch); }

/// The depth of the loaded face.
inline double floor_depth(const PunchCase& punch) { return punch.pit ? punch.pit->depth : 0; }

/// How far the punch's face lies above its tip, at a radius.
double tip_height(const PunchCase& punch, double radius);

/// The exponent λ of the displacement ρ^λ at the edge of a flat rigid punch, or about that.
double edge_exponent(const PunchCase& punch);

/// Lengths within this share of each other are one, which a conversion of units has parted.
inline constexpr double same_length = 1e-9;

inline bool has_base(const PunchCase& punch) { return punch.layers.back().thickness.has_value(); }

/// The depth, in radii, over which a rising modulus doubles may be this small.
inline constexpr double least_transition_depth = 1e-4;

double top_modulus(const Layer& layer);

/// The vertical modulus one radius below the layer's top, or at its bottom if that is nearer.
double typical_modulus(const Layer& layer, double radius);

/// Whether the layer is incompressible, with a modulus all but proportional to depth.
bool is_gibson_soil(const Layer& layer, double radius);

/// Of a flat punch without a load path; else nothing.
std::optional<ProblemKey> problem_key(const PunchCase& punch);

/// Whether the order of the loads matters: a law is stress-dependent, or a path has friction.
bool has_history(const PunchCase& punch);

double area_of(const PunchCase& punch);

/// The force that a pressure or a force comes to; nothing for a settlement.
std::optional<double> force_of(const PunchCase& punch, const PunchLoad& load);

/// One point of a load-settlement curve.
struct PunchReading {
  int stage = 0;
  double pressure = 0;
  double settlement = 0;
  double time = 0;
};

struct PunchStageResult {
  Estimate pressure, settlement;
};

/// Stresses are those that the load adds to the stress at rest.
struct PunchResult : Outcome {
  Estimate force;
  Estimate pressure;
  Estimate settlement;  ///< At the centre.
  Estimate stiffness;   ///< Force over settlement.
  Estimate mean_settlement;
  Estimate edge_settlement;
  Estimate stick_radius;

  std::vector<PunchReading> record;      ///< Of a path, from zero on.
  std::vector<PunchStageResult> stages;  ///< At the end of each; undefined if it was not reached.
  ContactZone contact;
  std::vector<PunchResult> times;  ///< The results and probes at each of Water::times.
};

/// The stress from the ground's own weight and any surcharge, at a depth in the given layer.
solver::Voigt stress_at_rest(const PunchCase& punch, int layer, double depth);

/// See ProbeResult::mobilised_strength. Infinite beyond the apex; NaN in a layer without a
/// strength.
double mobilised_strength(const PunchCase& punch, const Sample& sample);

}  // namespace platen::models
