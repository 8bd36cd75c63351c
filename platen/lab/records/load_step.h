#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platen/lab/estimate.h"
#include "platen/lab/records/channel.h"
#include "platen/lab/records/raw_log.h"
#include "platen/models/water/water.h"

namespace platen::lab {

using Drains = models::SpecimenDrains;

/// The readings under one load, against time.
struct TimeCurve {
  /// Rising, and counted from the earliest moment at which the load may have started to act.
  std::vector<double> time;
  /// Since the last reading before the load, as a strain of the size that the specimen then had.
  Channel compression;
  double latest_start = 0;  ///< The latest such moment.
  double ramp = 0;          ///< How long the load took to go on, at an even rate.
  std::string lack;         ///< Why there is no curve, if so.
};

/// A load that is put on a specimen and held, while its water drains.
struct LoadStep {
  std::size_t first_row = 0;
  std::size_t last_row = 0;
  /// Effective, and at rest: the vertical stress in an oedometer, and the mean stress in a cell.
  Estimate stress;
  Estimate stress_change;
  double deviator_change = 0;  ///< In a cell.
  Estimate strain;             ///< At its end, of the initial size: vertical, or volumetric.
  Estimate strain_change;      ///< Of the initial size too.
  TimeCurve curve;
  bool has_readings_within = true;        ///< Whether it was read before its end too.
  PhaseKind branch = PhaseKind::loading;  ///< Of an oedometer's step.
};

/// The consolidation of a triaxial specimen.
struct ConsolidationRecord {
  std::vector<LoadStep> steps;
  std::optional<double> diameter;  ///< Before the first step, as is the height.
  std::optional<double> height;
  std::optional<Drains> drains;
  std::optional<bool> has_rough_platens;
};

/// An oedometer test under steps of load.
struct OedometerRecord {
  std::vector<LoadStep> steps;
  std::optional<double> height;  ///< At zero strain, as is the void ratio.
  Estimate void_ratio;
  std::optional<Drains> drains;
};

}  // namespace platen::lab
