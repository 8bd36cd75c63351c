#include <algorithm>

#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/steps/drains.h"
#include "platen/lab/records/steps/holds.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {
namespace {

/// What acts on a specimen in a cell.
class CellLoads {
 public:
  CellLoads(const Readings& readings, const CellLog& log, std::size_t count)
      : log_(log), back_(readings[Role::back_pressure]), count_(count) {
    has_pore_ = readings.has(Role::pore_pressure) || (back_.empty() && !log.water.empty());
    const Channel cell = log.cell.empty() ? Channel{std::vector<double>(count)}
                                          : slice(log.cell.channel(), 0, count - 1);
    mean_ = combined(cell, 1.0 / 3, log.load.channel());
    net_ = back_.empty() ? mean_ : combined(mean_, -1, back_);
    const double effective = log.effective[log.effective.highest(0, count - 1)];
    least_ = 0.02 * std::max(effective, 0.0);
  }

  /// The mean total stress less the back pressure, which is what drives the water out.
  const Channel& net() const { return net_; }
  double least_change() const { return std::max(2 * least_, 2 * noise_of(net_.values)); }

  std::vector<Piece> holds(const LogClock& clock) const {
    const auto held = [&](const Channel& load) {
      const double noise = load.empty() ? 0 : uncertainty_of(slice(load, 0, count_ - 1));
      return HeldLoad{load, noise, least_};
    };
    return find_holds({held(mean_), held(back_)}, clock, count_);
  }

  /// The mean effective stress by the pore pressure, where that is logged, or else as it will be at
  /// rest. `end` is the last few readings of the hold.
  Estimate effective(Piece hold, Piece end) const {
    const Estimate at_rest = level_of(net_, hold, noise_of(net_.values));
    if (!has_pore_) return at_rest;
    const Estimate cell = level_of(log_.effective.channel(), end, log_.effective.noise());
    const Estimate deviator = level_of(log_.load.channel(), hold, log_.load.noise());
    return {cell.value + deviator.value / 3, std::hypot(cell.error, deviator.error / 3)};
  }

  /// The stress at the end of a hold, and its change since the end of the one before.
  void describe(std::optional<Piece> before, Piece hold, LoadStep& step) const {
    step.stress = step.stress_change = undetermined("the file has no cell pressure");
    if (log_.cell.empty()) return;
    const auto end_of = [](Piece piece) {
      return Piece{piece.last - (piece.last - piece.first) / 12, piece.last};
    };
    const auto deviator = [&](Piece piece) {
      return level_of(log_.load.channel(), piece, 0).value;
    };
    step.stress = effective(hold, end_of(hold));
    // A valve that stays closed keeps the pore pressure up until the water starts to flow.
    const Estimate from = before ? effective(*before, end_of(*before)) : effective(hold, {0, 0});
    step.stress_change = {step.stress.value - from.value,
                          std::hypot(step.stress.error, from.error)};
    if (before) step.deviator_change = deviator(hold) - deviator(*before);
    if (before || std::abs(step.stress_change.value) > least_change()) return;
    step.stress_change = undetermined("the file has no row with the pressures before this step");
  }

 private:
  const CellLog& log_;
  const Channel& back_;
  std::size_t count_;
  bool has_pore_ = false;
  Channel mean_;
  Channel net_;
  double least_ = 0;
};

bool meets_consolidation(std::span<const Phase> phases, Piece piece) {
  return std::ranges::any_of(phases, [&](const Phase& phase) {
    return is_consolidation(phase.kind) && phase.first < piece.last && phase.last > piece.first;
  });
}

/// From the last reading before a hold to its end.
struct HeldStep {
  std::optional<Piece> before;
  Piece hold;
  LoadStep step;

  std::size_t start() const { return before ? before->last : hold.first; }
};

/// The holds in which the effective stress changes, and the volume with it.
std::vector<HeldStep> draining_holds(const CellLoads& loads, const LogClock& clock,
                                     const Channel& volume, std::span<const Phase> phases) {
  const std::vector<Piece> holds = loads.holds(clock);
  const double noise = uncertainty_of(slice(volume, 0, holds.back().last));
  std::vector<HeldStep> found;
  for (std::size_t k = 0; k < holds.size(); ++k) {
    HeldStep held{k > 0 ? std::optional(holds[k - 1]) : std::nullopt, holds[k]};
    const double change =
        reading_up_to(volume, held.hold.last) - reading_up_to(volume, held.start());
    if (held.hold.last < held.hold.first + 3 || !(std::abs(change) > 10 * noise)) continue;
    if (!meets_consolidation(phases, {held.start(), held.hold.last})) continue;
    loads.describe(held.before, held.hold, held.step);
    if (std::abs(held.step.stress_change.value) <= loads.least_change()) continue;
    held.step.strain_change = {change, rounding_share * volume.resolution};
    found.push_back(std::move(held));
  }
  // Water that is taken up before the first step of pressure is that of saturation.
  if (found.size() > 1 && !found[0].step.stress_change.known() &&
      found[0].step.strain_change.value * found[1].step.strain_change.value < 0) {
    found.erase(found.begin());
  }
  return found;
}

}  // namespace

ConsolidationRecord find_consolidation(Readings& readings, const CellLog& log, Channel volume,
                                       std::span<const Phase> phases, std::size_t count,
                                       const ReadOptions& options, std::string& lack) {
  if (count < 4 || !meets_consolidation(phases, {0, count - 1})) return {};
  const LogClock clock = clock_of(readings);
  lack = clock.empty() ? clock.lack : volume.empty() ? "the file has no change of volume" : "";
  if (!lack.empty()) return {};
  const CellLoads loads(readings, log, count);
  std::vector<HeldStep> found = draining_holds(loads, clock, volume, phases);
  if (found.empty()) {
    lack = "the pressure is not held anywhere while the volume changes";
    return {};
  }
  const LoadStep& largest = std::ranges::max_element(found, {}, [](const HeldStep& held) {
                              return std::abs(held.step.strain_change.value);
                            })->step;
  const double sign =
      (largest.strain_change.value < 0) == (largest.stress_change.value < 0) ? 1 : -1;
  volume = scaled(std::move(volume), sign);
  const double zero = reading_up_to(volume, found.front().start());
  for (double& value : volume.values) value -= zero;

  ConsolidationRecord record{.drains = drains_of(readings, found.front().hold.last, options)};
  for (HeldStep& held : found) {
    LoadStep& step = held.step;
    step.first_row = readings.rows[held.start() + (held.before ? 1 : 0)];
    step.last_row = readings.rows[held.hold.last];
    step.strain_change.value *= sign;
    step.strain = {reading_up_to(volume, held.hold.last), step.strain_change.error};
    if (!(std::abs(step.strain.value) < 0.9)) {
      lack = "the volume changes by more than the specimen has; check the size and the unit";
      return {};
    }
    step.curve = curve_of({clock, loads.net(), volume, true}, held.before, held.hold);
    record.steps.push_back(std::move(step));
  }
  return record;
}

}  // namespace platen::lab
