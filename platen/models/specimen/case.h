#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "platen/models/reuse.h"
#include "platen/models/water/water.h"

namespace platen::models {

inline constexpr double least_slenderness = 0.05;
inline constexpr double greatest_slenderness = 10;

/// How a platen grips its end of the specimen.
struct Platen {
  enum class Contact { smooth, rough, balla, coulomb, prescribed };
  Contact contact = Contact::rough;
  double friction_factor = 1;  ///< For balla: the end widens by 1 − φ times its free amount.
  double friction_coefficient = 0;  ///< For coulomb.
  /// For prescribed: u_r against r on the end, which stays plane.
  std::function<double(double)> radial_displacement;
  bool can_open = false;  ///< For smooth and coulomb.
};

/// Whether two platens grip in the same way, which makes the specimen symmetric.
bool are_alike(const Platen& a, const Platen& b);

/// Coulomb's coefficient of a platen: 0 unless it grips by friction, infinite if it is rough.
double friction_of(const Platen& platen);

/// Whether it is a Coulomb platen, or can open.
inline bool cannot_pull(const Platen& platen) {
  return platen.can_open || platen.contact == Platen::Contact::coulomb;
}

/// Whether it has a friction that can give way.
bool can_slip(const Platen& platen);

/// Platens of the specimen's diameter, each against a smooth rigid back. The cell pressure acts on
/// their sides too.
struct ElasticPlatens {
  Isotropic material;
  double thickness = 0;
};

/// Applied in proportion, from zero. Give the stress or the strain.
struct TriaxialLoad {
  std::optional<double> axial_stress;  ///< Total, and the mean over the end.
  std::optional<double> axial_strain;
  double cell_pressure = 0;
};

/// What a stage changes, evenly, to these values. The others stay.
struct TriaxialStage {
  std::optional<double> deviator;
  std::optional<double> cell_pressure;
  std::optional<double> axial_strain;  ///< In place of the deviator.
  std::optional<double> duration;      ///< Where water flows. Without one, it is at once.
};

/// Displacements and strains count from the initial state, which is isotropic.
struct TriaxialPath {
  double initial_cell_pressure = 0;
  std::vector<TriaxialStage> stages;
};

/// Results that are computed only on request.
struct Gauges {
  std::optional<double> length;  ///< Of an axial gauge on the side, centred at mid-height.
  bool uniformity = false;
  std::optional<double> modulus_error;
};

/// Of rubber, on the whole side. It does not slip, and carries compression too.
struct Membrane {
  double thickness = 0;
  double youngs_modulus = 0;
};

/// A cylinder between two platens, in SI units. z is the depth below its top.
struct TriaxialCase {
  double diameter = 0;
  double height = 0;
  Law material;
  Platen top;
  Platen bottom;
  std::optional<ElasticPlatens> elastic_platens;
  TriaxialLoad load;
  Gauges gauges;
  std::vector<Probe> probes;
  Accuracy accuracy;  ///< A stress-dependent law or a frictional path calls for about 1e-3.
  std::optional<TriaxialPath> path;  ///< In place of the load.
  ProgressListener on_progress;
  /// In place of the axial load: shortens the specimen from the isotropic cell pressure on.
  bool until_collapse = false;
  /// Stresses are then true ones, but a deviator is the ram's force over the initial area.
  bool has_large_strain = false;
  std::optional<Membrane> membrane;
  /// Where water flows, `load` goes on at once and stays, and the results are those at rest. A path
  /// ends with its last stage, or at rest if that takes no time.
  std::optional<Water> water;
  Pores pores;
  SpecimenDrains drains;
};

/// Of its section, at the start.
double area_of(const TriaxialCase& specimen);

/// The most that a specimen may shorten or lengthen by, over its height.
inline double greatest_strain(const TriaxialCase& specimen) {
  return specimen.has_large_strain ? 0.25 : 1;
}

/// Whether the law yields, or there is large strain, a membrane, or water in a nonlinear law.
bool flows(const TriaxialCase& specimen);

/// Whether its water flows, and is followed in steps: it is not linear, or has the adaptive engine.
bool has_stepped_water(const TriaxialCase& specimen);

/// Whether it flows, has its water in steps, or has friction on an effective stress.
bool needs_flow_engine(const TriaxialCase& specimen);

/// Where `pore_pressure` is read: the centre of the base, or just beside it if the base can slip.
Point pressure_tapping(const TriaxialCase& specimen);

/// Whether it has a t50 and a t90: it drains, and is linear or has its last change at once.
bool has_half_time(const TriaxialCase& specimen);

/// Whether it has η, β and their kin: it is elastic, and does not end while its water moves.
bool has_ratios(const TriaxialCase& specimen);

/// Whether neither platen restrains its end, and no face drains.
bool is_uniform(const TriaxialCase& specimen);

/// Whether the case is solved in steps: it has a path, a nonlinear law or time, or it flows.
bool has_path(const TriaxialCase& specimen);

/// Of a case without a load path or a prescribed end; else nothing.
std::optional<ProblemKey> problem_key(const TriaxialCase& specimen);

/// Whether the order of the loads matters: the law is stress-dependent, or a path has friction.
bool has_history(const TriaxialCase& input);

bool is_stress_dependent(const TriaxialCase& specimen);

/// The case's path, or its proportional load as a path of one stage.
TriaxialPath path_of(const TriaxialCase& specimen);

/// What a laboratory would read at one step of a path.
struct TriaxialReading {
  int stage = 0;
  double deviator = 0;
  double cell_pressure = 0;
  double axial_strain = 0;
  double radial_strain_mid = 0;
  double radial_strain_end = 0;
  double volumetric_strain = 0;
  double local_axial_strain = 0;  ///< With Gauges::length.
  double deviator_mid = 0;        ///< See TriaxialResult.
  double confinement_mid = 0;
  double time = 0;
  double pore_pressure = 0;  ///< See TriaxialResult.
  double pore_pressure_mid = 0;
  double mean_pore_pressure = 0;
  double pressure_ripple = 0;  ///< Where `pore_pressure` is read: see Sample.
};

struct TriaxialStageResult {
  Estimate deviator, axial_strain, radial_strain_mid, volumetric_strain;
  Estimate deviator_mid;  ///< If the specimen flows: see TriaxialResult.
  Estimate pore_pressure;
};

/// What is seen at one end of the specimen.
struct EndResult {
  Estimate radial_strain;    ///< At the rim.
  Estimate friction_factor;  ///< Balla's φ = 1 − radial_strain/(that of a uniform specimen).
  Estimate stick_radius;
  ContactZone contact;
};

/// Compression is positive, so a specimen that widens has negative radial strains. "Uniform" is the
/// state of a specimen between smooth platens under the same stresses.
struct TriaxialResult : Outcome {
  Estimate axial_stress;
  Estimate axial_strain;  ///< Between the specimen's two ends, each taken at its mean; or between
                          ///< rigid platens.
  Estimate radial_strain_mid;
  Estimate volumetric_strain;
  Estimate apparent_modulus;  ///< What Hooke's law gives from the axial strain, knowing ν.
  Estimate eta;               ///< Axial strain over the uniform one: true over apparent modulus.
  Estimate beta;              ///< Radial strain at mid-height over the uniform one.
  EndResult top;
  EndResult bottom;
  Estimate overall_axial_strain;  ///< Between the backs of the platens, over the specimen's height.

  Estimate local_axial_strain;  ///< With Gauges::length.
  Estimate local_eta;
  /// With Gauges::uniformity: the largest departure of a stress component from the uniform state in
  /// the middle third, over the larger applied stress.
  Estimate stress_nonuniformity;
  Estimate minimum_slenderness;  ///< With Gauges::modulus_error.

  std::vector<TriaxialReading> record;  ///< Of a path, from its initial state on.
  std::vector<TriaxialStageResult>
      stages;  ///< At the end of each; undefined if it was not reached.

  Estimate force;  ///< On a platen.
  /// At mid-height, on the area as it then is: the soil's mean axial stress, less
  /// `confinement_mid`, which is the cell pressure and what the membrane adds.
  Estimate deviator_mid;
  Estimate confinement_mid;

  Estimate pore_pressure;             ///< The excess, at pressure_tapping().
  Estimate pore_pressure_mid;         ///< At the centre of the specimen.
  Estimate mean_pore_pressure;        ///< Over its volume, where water flows.
  std::vector<TriaxialResult> times;  ///< The results and probes at each of Water::times.
};

}  // namespace platen::models
