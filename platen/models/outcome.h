#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "platen/models/field.h"
#include "platen/solver/estimate.h"
#include "platen/solver/refinement.h"

namespace platen::models {

using solver::Accuracy;
using solver::Estimate;

struct Probe {
  double r = 0;
  double z = 0;
  /// Of an upright round sensor face centred here, whose normal is the radius.
  std::optional<double> sensor_diameter;
};

struct ProbeResult {
  Estimate u_r, u_z, sigma_r, sigma_theta, sigma_z, tau_rz;
  Estimate sigma_r_sensor;  ///< The mean normal stress on the sensor face, if there is one.
  /// In ground with a strength: the largest shear stress over the one that Mohr–Coulomb allows, the
  /// stress at rest included. Undefined in tension beyond the envelope's apex.
  Estimate mobilised_strength;
  std::optional<bool> past_strength;
  Estimate pore_pressure;  ///< The excess.
};

/// What a platen or punch exerts at one radius.
struct ContactTraction {
  double r = 0;
  Estimate pressure;
  Estimate shear;  ///< Positive outward.
};

/// Where a contact that can open is closed.
struct ContactZone {
  Estimate radius;        ///< Of its outer edge.
  Estimate inner_radius;  ///< Zero unless it is a ring.
  Estimate area;
  Estimate gap;  ///< The widest, under the whole platen or punch.
};

/// The field at one moment of a load path. Stage n, counted from 0, runs from time n to n + 1;
/// but where water flows, the time is in seconds.
struct Snapshot {
  double time = 0;
  Field field;
};

/// Hears how far a load path has come on the mesh of some degree; each degree starts afresh.
using ProgressListener = std::function<void(double share, int degree)>;

/// What every model gives beside its own results.
struct Outcome {
  bool is_accurate = false;  ///< Whether the tolerance was met.
  std::vector<ProbeResult> probes;
  std::vector<ContactTraction> tractions;  ///< Along the loaded face, under Coulomb friction.
  std::vector<std::string> warnings;
  Field field;

  /// On a load path: why it ended early, in which case the results are those of the last
  /// equilibrium. Empty if the whole load was carried.
  std::string collapse;
  std::vector<Snapshot> snapshots;
  /// The largest shares of the stress-dependent soil (near the punch: within four radii) where its
  /// law's rules for tension and for failure applied.
  Estimate tension_share;
  Estimate failure_share;

  /// Of a push to collapse: the punch's pressure, or the specimen's deviator.
  Estimate limit_load;
  /// The ends of its range, where it is not unique; else the same again.
  Estimate limit_low;
  Estimate limit_high;

  /// Where water flows: how long a specimen's change of volume, or a punch's settlement, takes to
  /// come half way and nine tenths of the way. They count from the start of the last stage that
  /// changes the load, and leave out what that does at once.
  Estimate t50;
  Estimate t90;
  double front_width =
      0;  ///< How far from a drain the pressure has fallen, in the first snapshots.
  /// If not, the problem has many solutions, and the errors that this affects have a `spread`.
  bool is_unique = true;
};

}  // namespace platen::models
