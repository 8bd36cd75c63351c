#include "platen/lab/records/phases/oedometer.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/lab/records/phases/shear.h"

namespace platen::lab {
namespace {

constexpr double widest_ring = 0.15;

/// The load is about doubled at each step (ISO 17892-5), and held while the specimen consolidates.
bool doubles_its_load(const Trace& load, std::size_t peak) {
  int doublings = 0;
  int others = 0;
  double level = 0;
  for (std::size_t i = 0; i <= peak; ++i) {
    if (load[i] <= 1.03 * level + load.clear_change()) continue;
    if (level > 0) ++(load[i] > 1.45 * level ? doublings : others);
    level = load[i];
  }
  return doublings >= 4 && doublings >= 3 * others;
}

/// The strain over the last half of the load, over that of the quarter before it, per unit of load.
double softening_of(const Trace& load, const Trace& strain, std::size_t peak) {
  const auto at = [&](double share) {
    return load.reaching(std::lerp(load[0], load[peak], share), 0, peak);
  };
  const std::size_t half = std::min(at(0.45), peak - 1);
  const std::size_t low = std::min(at(0.1), half - std::min<std::size_t>(half, 1));
  return std::abs(strain.change(half, peak) / load.change(half, peak) /
                  (strain.change(low, half) / load.change(low, half)));
}

/// Whether the change of volume is all in the height.
bool keeps_its_width(const Readings& readings, const CellLog& log, std::size_t peak) {
  const Trace voids(readings[Role::void_ratio]);
  const auto follows = [&](std::size_t i) {
    const double volume =
        voids.empty() ? log.volume.change(0, i) : voids.change(0, i) / (1 + voids[0]);
    return std::abs(std::abs(volume / log.axial.change(0, i)) - 1) < 0.05;
  };
  return follows(peak) && follows(log.load.reaching(log.load[peak] / 4, 1, peak));
}

std::string_view stated_evidence(const Readings& readings) {
  return readings.has(Role::void_ratio) ? "it has a void ratio against a stress"
                                        : "the file says so";
}

/// Whether there are times, and the load stays as it is for most of the readings.
bool holds_its_load(const Readings& readings) {
  const Channel& load = readings[readings.load];
  if (!readings.has(Role::time) || load.size() < 8) return false;
  const double band = 5 * std::min(noise_of(load.values), extent(load.values) / 200);
  const double top = std::abs(load[farthest_reading(load.values)]);
  std::size_t at_top = 0;
  std::size_t held = 0;
  for (std::size_t i = 4; i < load.size(); ++i) {
    held += std::abs(load[i] - load[i - 4]) <= band ? 1 : 0;
    at_top += std::abs(std::abs(load[i]) - top) <= band + top / 200 ? 1 : 0;
  }
  return 2 * held > load.size() - 4 && 30 * at_top > load.size();
}

}  // namespace

std::optional<std::string_view> oedometer_by_setup(Readings& readings, const ReadOptions& options) {
  using enum Role;
  if (options.is_oedometer) return "as given";
  if (readings.kind == TestKind::oedometer) {
    return readings.says_oedometer ? "the file says so"
                                   : "it has a void ratio or a height against a stress";
  }
  const auto shear_roles = {deviator,       cell_pressure,         effective_cell_pressure,
                            mean_stress,    effective_mean_stress, radial_strain,
                            diameter_change};
  if ((options.rows && !readings.says_oedometer) || options.cell_pressure ||
      options.is_consolidation ||
      std::ranges::any_of(shear_roles, [&](Role role) { return readings.has(role); })) {
    return {};
  }
  Readings facts{static_cast<const TestContext&>(
      readings)};  // The notes on the size are for the record that uses it.
  facts.place = readings.place;
  facts.place_count = readings.place_count;
  for (const Role role : {diameter, height}) {
    if (readings.has(role)) facts.channels[role] = {{first_reading(readings[role].values)}};
  }
  const auto width = constant_of(facts, diameter, options.diameter, options);
  const auto depth = constant_of(facts, height, options.height, options);
  if (width > widest_ring) return {};
  const bool is_flat = depth && *depth <= (width ? 0.6 * *width : 0.04);
  const bool is_held = holds_its_load(readings);
  if (readings.says_oedometer && (is_held || is_flat)) return stated_evidence(readings);
  if (!is_held || options.rows) return {};
  if (is_flat) return "the specimen is flat, and its load is held in steps";
  if (!depth && readings.kind == TestKind::triaxial) {
    readings.warn(
        "the load is held in steps, without a cell pressure; if this is an oedometer test, give {}",
        io::option("kind", {"oedometer"}));
  }
  return {};
}

std::optional<std::string_view> oedometer_by_curve(const Readings& readings, const CellLog& log) {
  const std::size_t peak = log.load.highest(0, log.last());
  if (peak < 2 || !(log.load.change(0, peak) > 2 * log.load.clear_change())) return {};
  const double softening = softening_of(log.load, log.axial, peak);
  const bool is_confined = log.cell[peak] > least_pressure_change(log);
  if (is_confined && log.cell.change(0, peak) < 0.2 * log.load.change(0, peak)) return {};
  if (keeps_its_width(readings, log, peak) && softening < 3) {
    return "the volume changes just as the height does";
  }
  if (is_confined) return {};
  if (readings.says_oedometer && softening < 3) return "the file says so";
  if (readings.use_of(Role::deviator) != nullptr) return {};  // The file calls its load a deviator.
  if (doubles_its_load(log.load, peak) && softening < 2) {
    return "the load is doubled from step to step, and the specimen does not fail";
  }
  // Rock stiffens too as its cracks close, but at far less strain.
  if (softening < 0.75 && std::abs(log.axial.change(0, peak)) > 0.015 && log.load[peak] < 2e7) {
    return "there is no cell pressure, and the specimen stiffens all the way";
  }
  return {};
}

std::optional<std::string_view> oedometer_by_plate(const Readings& readings,
                                                   std::optional<double> diameter) {
  if (diameter > widest_ring) return {};
  if (readings.says_oedometer) return stated_evidence(readings);
  const Trace load(readings[readings.load]);
  const std::size_t peak = load.highest(0, readings.rows.size() - 1);
  if (peak > 1 && doubles_its_load(load, peak) &&
      softening_of(load, Trace(readings[Role::settlement]), peak) < (diameter ? 2 : 1)) {
    return "the load is doubled from step to step, and the specimen does not fail";
  }
  return {};
}

}  // namespace platen::lab
