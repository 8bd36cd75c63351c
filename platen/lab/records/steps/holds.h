#pragma once

#include "platen/lab/records/phases/cell_log.h"

/// Where a log holds its load, and the readings there against time.
namespace platen::lab {

/// The times of a log, in seconds.
struct LogClock {
  std::vector<double> elapsed;  ///< Never falling, though the clock be restarted; NaN if missing.
  std::vector<double> shown;    ///< As the file has them.
  std::string lack;             ///< Why there are none, if so.

  bool empty() const { return elapsed.empty(); }
  /// Whether the clock was set back to zero just before reading i.
  bool restarts_at(std::size_t i) const;
};

/// Gives the column of time its unit in the provenance, as it is then used.
LogClock clock_of(Readings& readings);

/// A load or a pressure, and how far it may stray while it counts as held.
struct HeldLoad {
  const Channel& load;
  double noise = 0;
  double least = 0;  ///< It may stray by this, or by what the noise gives.
  double share = 0;  ///< Of its level, on top of that.
};

/// The runs of readings, among the first `count`, under steady loads. The readings on a ramp from
/// one to the next belong to none; without times, there are no ramps.
std::vector<Piece> find_holds(std::initializer_list<HeldLoad> loads, const LogClock& clock,
                              std::size_t count);

/// The load during a hold, with the error of its mean.
Estimate level_of(const Channel& load, Piece hold, double noise);

/// What a step's curve is cut from.
struct StepLog {
  const LogClock& clock;
  const Channel& load;
  const Channel& strain;  ///< Of the initial size. Readings may be missing.
  /// Whether the water may be let out later than the load is put on, as by a valve.
  bool may_wait = false;
};

/// The last reading of the channel that is present, up to reading i, or else its first.
double reading_up_to(const Channel& channel, std::size_t i);

/// The readings from the end of the hold `before`, if there is one, to the end of `hold`.
TimeCurve curve_of(const StepLog& log, std::optional<Piece> before, Piece hold);

}  // namespace platen::lab
