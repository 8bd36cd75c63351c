#pragma once

#include <optional>
#include <vector>

#include "platen/lab/estimate.h"
#include "platen/lab/records/channel.h"
#include "platen/lab/records/load_step.h"

/// What the methods work on. All is in SI units, and compression is positive.
namespace platen::lab {

enum class Drainage { unknown, drained, undrained };
enum class Platens { smooth, rough };

/// A triaxial or unconfined test, from its first shear reading on. The channels that are present
/// have one length. Only the radial and volumetric strains may have missing readings.
struct TriaxialRecord {
  Channel axial_strain;
  Channel deviator;
  Channel cell_pressure;      ///< Effective. May be absent, as may all that follow.
  Channel radial_strain;      ///< At mid-height; negative when the specimen widens.
  Channel radial_strain_end;  ///< At the platen.
  Channel volumetric_strain;

  Drainage drainage = Drainage::unknown;
  std::optional<double> diameter;
  std::optional<double> height;
  std::optional<Platens> platens;
  /// Whether the axial strain is from gauges on the specimen, and not from platen to platen.
  bool is_local = false;
  std::optional<double> gauge_length;  ///< Of the local gauges, centred on mid-height.
  /// The axial strain under the first cell pressure alone, from zero stress.
  Estimate cell_strain;
  /// The highest effective cell pressure anywhere in the log that the record was cut from.
  std::optional<double> logged_cell_pressure;
  /// Whether the axial reading is the travel of the machine, which takes in that of its frame.
  bool is_stroke = false;
  std::size_t start_uncertainty = 0;  ///< By how many readings shear may start earlier or later.
  Channel time;                       ///< Only if there are steps of consolidation.
  ConsolidationRecord consolidation;  ///< Before shear.
};

/// What a sensor in the ground showed at one load, as changes from its seating.
struct SensorReading {
  double stress = 0;
  double displacement = missing;  ///< Of its face, outward.
  double indicator = missing;     ///< Its strain indicator, in divisions.
  double trial_ratio = missing;   ///< The ν whose displacement it was held at.
};

/// The last reading under one load.
struct PlateStep {
  double pressure = 0;
  double settlement = 0;
  std::vector<SensorReading> sensor;
};

/// A round pit or borehole with a free wall. The plate is at the middle of its floor.
struct Pit {
  double depth = 0;
  double diameter = 0;
};

/// A plate load test. The first step is the zero that the others count from.
struct PlateRecord {
  double diameter = 0;
  std::vector<PlateStep> steps;
  double pressure_resolution = 0;
  double settlement_resolution = 0;
  double sensor_resolution = 0;
  std::optional<Pit> pit;
};

}  // namespace platen::lab
