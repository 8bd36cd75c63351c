#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/steps/drains.h"
#include "platen/lab/records/steps/holds.h"
#include "platen/lab/records/steps/steps.h"

namespace platen::lab {
namespace {

double travel_of(const Channel& pressure, std::size_t count) {
  double travel = 0;
  for (std::size_t i = 1; i < count; ++i) travel += std::abs(pressure[i] - pressure[i - 1]);
  return travel;
}

/// Under a deviator the pore pressure can exceed the cell's, which the log then takes for the
/// effective one. The total pressure is the steadier.
Channel total_cell_pressure(const Readings& readings, const CellLog& log, std::size_t count) {
  if (log.cell.empty()) return {std::vector<double>(count)};
  const Channel& stated = readings[Role::cell_pressure];
  const bool is_total =
      !stated.empty() && travel_of(stated, count) < travel_of(log.cell.channel(), count);
  return slice(is_total ? stated : log.cell.channel(), 0, count - 1);
}

/// What acts on a specimen in a cell, during its first readings.
class CellLoads {
 public:
  CellLoads(const Readings& readings, const CellLog& log, const LogClock& clock, std::size_t count)
      : log_(log),
        clock_(clock),
        back_(readings[Role::back_pressure]),
        mean_(combined(total_cell_pressure(readings, log, count), 1.0 / 3, log.load.channel())),
        net_(back_.empty() ? mean_ : combined(mean_, -1, back_)) {
    const bool has_pore =
        readings.has(Role::pore_pressure) || (back_.empty() && !log.water.empty());
    if (has_pore) effective_ = combined(mean_, -1, log.water.channel());
    least_ = 0.02 * std::max(std::ranges::max((has_pore ? effective_ : net_).values), 0.0);
  }

  /// The mean total stress less the back pressure, which is what drives the water out.
  const Channel& net() const { return net_; }
  double least_change() const { return std::max(2 * least_, 2 * noise_of(net_.values)); }

  std::vector<Piece> holds() const {
    const std::size_t count = mean_.size();
    const auto held = [&](const Channel& load) {
      return HeldLoad{load, load.empty() ? 0 : uncertainty_of(slice(load, 0, count - 1)), least_};
    };
    return find_holds({held(mean_), held(back_)}, clock_, count);
  }

  /// The stress at the end of a hold, and its change since the end of the one before.
  void describe(std::optional<Piece> before, Piece hold, LoadStep& step) const {
    step.stress = step.stress_change = undetermined("the file has no cell pressure");
    if (log_.cell.empty()) return;
    const auto deviator = [&](Piece piece) {
      return level_of(log_.load.channel(), piece, 0).value;
    };
    step.stress = stress_after(hold);
    const Estimate from = stress_after(before.value_or(Piece{0, 0}));
    step.stress_change = {step.stress.value - from.value,
                          std::hypot(step.stress.error, from.error)};
    if (before) step.deviator_change = deviator(hold) - deviator(*before);
    if (before || std::abs(step.stress_change.value) > least_change()) return;
    step.stress_change = undetermined("the file has no row with the pressures before this step");
  }

 private:
  /// The mean effective stress by the pore pressure, which a closed valve keeps up; or if that is
  /// not logged, as it will be at rest.
  Estimate stress_after(Piece hold) const {
    if (effective_.empty()) return level_of(net_, hold, noise_of(net_.values));
    const std::vector<double>& time = clock_.elapsed;
    const double late = std::lerp(time[hold.first], time[hold.last], 0.95);
    Piece end{hold.last, hold.last};
    while (end.first > hold.first && time[end.first - 1] > late) --end.first;
    return level_of(effective_, end, noise_of(effective_.values));
  }

  const CellLog& log_;
  const LogClock& clock_;
  const Channel& back_;
  Channel mean_;
  Channel net_;
  Channel effective_;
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
std::vector<HeldStep> draining_holds(const CellLoads& loads, const Channel& volume,
                                     std::span<const Phase> phases) {
  const std::vector<Piece> holds = loads.holds();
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

/// Whether the pore pressure is still far from its last when half of the water has gone.
bool keeps_pore_pressure(const Channel& pore, const Channel& volume, const HeldStep& held) {
  const double zero = reading_up_to(volume, held.start());
  std::size_t half = held.hold.first;
  while (half < held.hold.last &&
         !(std::abs(volume[half] - zero) > std::abs(held.step.strain_change.value) / 2))
    ++half;
  return std::abs(pore[half] - pore[held.hold.last]) > std::abs(held.step.stress_change.value) / 4;
}

}  // namespace

ConsolidationRecord find_consolidation(Readings& readings, const CellLog& log, Channel volume,
                                       std::span<const Phase> phases, std::size_t count,
                                       const ReadOptions& options, std::string& lack) {
  if (count < 4 || !meets_consolidation(phases, {0, count - 1})) return {};
  const LogClock clock = clock_of(readings);
  lack = clock.empty() ? clock.lack : volume.empty() ? "the file has no change of volume" : "";
  if (!lack.empty()) return {};
  const CellLoads loads(readings, log, clock, count);
  std::vector<HeldStep> found = draining_holds(loads, volume, phases);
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
  const auto lags = [&](const HeldStep& held) {
    return keeps_pore_pressure(readings[Role::pore_pressure], volume, held);
  };
  if (record.drains && record.drains->bottom && readings.has(Role::pore_pressure) &&
      std::ranges::any_of(found, lags)) {
    readings.warn(
        "the pore pressure falls only as the specimen drains. If it is read at the base, the base "
        "is no drain, and cv and k are wrong; {} gives the drains",
        io::option("drains"));
  }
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
