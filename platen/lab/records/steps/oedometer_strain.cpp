#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/methods/statistics.h"
#include "platen/lab/records/steps/oedometer_channels.h"

namespace platen::lab {
namespace {

constexpr double tallest_ring = 0.04;

/// Adds up the readings of a gauge that is set to zero for each step.
void join_zeroed_steps(Readings& readings, std::span<const Piece> holds, const Channel& stress) {
  std::vector<double>& gauge = readings.channels[readings.deformation].values;
  const auto is_near_zero = [&](std::size_t k) {
    const double end = std::abs(gauge[holds[k - 1].last]);
    return holds[k].last > holds[k].first && std::abs(gauge[holds[k - 1].last + 1]) <
                                                 std::max(end, std::abs(gauge[holds[k].last])) / 2;
  };
  std::size_t setbacks = 0;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const std::size_t end = holds[k - 1].last;
    const bool goes_back = std::abs(gauge[end + 1]) < 0.75 * std::abs(gauge[end]) &&
                           std::abs(gauge[end]) > extent(gauge) / 20;
    if (stress[holds[k].last] > stress[end] && goes_back && is_near_zero(k)) ++setbacks;
  }
  if (setbacks == 0) return;
  std::vector<double> joined = gauge;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const std::size_t end = holds[k - 1].last;
    if (!is_near_zero(k)) {
      io::reject(
          "the gauge seems to be set to zero for some steps, but not at row {}; give "
          "readings that all count from one zero",
          readings.rows[end + 1]);
    }
    for (std::size_t i = end + 1; i <= holds[k].last; ++i) joined[i] = joined[end] + gauge[i];
  }
  gauge = std::move(joined);
  readings.warn("the gauge starts from zero in each step, so the steps were added up");
}

/// By the steps of load. A clay that swells when it is flooded may never come back to its start.
bool falls_under_load(const Channel& gauge, const OedometerLoading& loading) {
  const std::span<const Piece> holds = loading.holds;
  double response = 0;
  for (std::size_t k = 1; k < holds.size(); ++k) {
    const auto change = [&](const Channel& of) {
      return of[holds[k].last] - of[holds[k - 1].last];
    };
    if (const double load = change(loading.stress); load != 0)
      response += load > 0 ? change(gauge) : -change(gauge);
  }
  if (response != 0) return response < 0;
  const Piece top =
      std::ranges::max(holds, {}, [&](Piece hold) { return loading.stress[hold.last]; });
  return gauge[top.last] < gauge[0];
}

/// A dial that nears the end of its travel is set back. No specimen rises so under a load that
/// presses it: at once, and for good.
void mend_set_dial(Readings& readings, const OedometerLoading& loading, Channel& strain) {
  const double least = std::max(8 * uncertainty_of(strain), extent(strain.values) / 200);
  for (std::size_t k = 1; k < loading.holds.size(); ++k) {
    const Piece hold = loading.holds[k];
    const std::size_t end = loading.holds[k - 1].last;
    if (!(loading.stress[hold.last] > loading.stress[end]) || hold.last < hold.first + 2) continue;
    // Among few readings, an ordinary step of settlement would pass for the other side of a spike.
    const std::size_t widest_spike = hold.last > hold.first + 50 ? 5 : 1;
    for (std::size_t i = end + 1; i <= hold.last; ++i) {
      const auto rise = [&](std::size_t j) { return strain[j - 1] - strain[j]; };
      if (rise(i) < least) continue;
      const LogClock& clock = loading.clock;
      const bool is_same_moment =
          !clock.empty() && (clock.elapsed[i] == clock.elapsed[i - 1] ||
                             (i > hold.first && clock.shown[i] == clock.shown[i - 1]));
      bool returns = false;
      bool swells = false;
      for (std::size_t j = i - std::min(i - end - 1, widest_spike);
           j <= std::min(i + widest_spike, hold.last); ++j) {
        returns = returns ||
                  (std::abs(rise(j) + rise(i)) < rise(i) / 2 && (!is_same_moment || j == i + 1));
        swells = swells || (j != i && rise(j) > rise(i) / 5);
      }
      if (swells) continue;
      if (returns) {
        readings.warn(
            "the gauge goes back at row {}, which was taken for a stray reading; if it was set "
            "anew, the results are wrong",
            readings.rows[i]);
        continue;
      }
      if (!is_same_moment) {
        io::reject(
            "the gauge goes back under load at row {}, as if it had been set anew; give readings "
            "that all count from one zero",
            readings.rows[i]);
      }
      const double back = rise(i);
      for (std::size_t j = i; j < strain.size(); ++j) strain.values[j] += back;
      readings.warn("the gauge was taken to have been set anew at row {}, and mended",
                    readings.rows[i]);
    }
  }
}

/// The strain from a void ratio or a height, which falls from its `initial` value.
Channel strain_by_size(Readings& readings, double initial, const OedometerLoading& loading) {
  const Channel& size = readings[readings.deformation];
  // A clay may swell at first by more than it ever settles.
  const Channel& stress = loading.stress;
  const auto settles = [&](Piece a, Piece b) {
    return stress[b.last] > stress[a.last] && size[b.last] < size[a.last];
  };
  const bool falls = falls_under_load(size, loading) ||
                     std::ranges::adjacent_find(loading.holds, settles) != loading.holds.end();
  if (!(std::ranges::min(size.values) > 0) || !falls) {
    io::reject(
        "the {} must be positive and fall under load; if \"{}\" is something else, name it "
        "with {}",
        term_of(readings.deformation).name, readings.use_of(readings.deformation)->reference,
        io::option("column", {"ROLE=NAME"}));
  }
  const double whole = readings.deformation == Role::void_ratio ? 1 + initial : initial;
  Channel strain = scaled(size, -1 / whole);
  for (double& value : strain.values) value += initial / whole;
  return strain;
}

/// The strain from a gauge. Its first reading is its zero, unless that is already under load.
Channel strain_by_gauge(Readings& readings, const OedometerRecord& record,
                        const OedometerLoading& loading, const ReadOptions& options) {
  const Role role = readings.deformation;
  const bool falls = falls_under_load(readings[role], loading);
  orient(readings, role, falls ? -1 : 1, falls ? "it falls under load" : "it rises under load",
         options);
  Channel strain = readings[role];
  mend_set_dial(readings, loading, strain);
  if (term_of(role).dimension == io::Dimension::ratio) return strain;
  if (!record.height) {
    io::reject("this is an oedometer test, whose settlement needs the specimen's height; give {}",
               io::option("height", {"20 mm"}));
  }
  const double first = strain[0];
  if (loading.starts_loaded && first > 0 && first < extent(strain.values)) {
    readings.warn(
        "the first reading is under load, so the gauge's zero was taken as that of the unloaded "
        "specimen");
  } else {
    for (double& value : strain.values) value -= first;
  }
  return scaled(std::move(strain), 1 / *record.height);
}

/// The void ratio at zero strain, from a column of them beside the strain.
Estimate void_ratio_beside(const Channel& voids, const Channel& strain) {
  std::vector<double> strains;
  std::vector<double> ratios;
  for (std::size_t i = 0; i < voids.size(); ++i) {
    if (std::isnan(voids[i])) continue;
    strains.push_back(strain[i]);
    ratios.push_back(voids[i]);
  }
  const double initial = (1 + ratios[0]) / (1 - strains[0]) - 1;
  const double error = single_rounding_share * voids.resolution;
  if (!(extent(ratios) > 20 * voids.resolution)) return {initial, error};
  // e = e0 − (1 + e0) ε, so the slope is a second measure of 1 + e0.
  const double gap = std::abs(extent(ratios) / extent(strains) - (1 + initial));
  const double rounding =
      (1 + initial) * (voids.resolution / extent(ratios) + strain.resolution / extent(strains));
  if (gap > 0.05 * (1 + initial) + rounding) {
    io::reject(
        "in this oedometer test the void ratio shows {:.3g} % of strain, and the gauge {:.3g} "
        "%; check the height and the gauge's unit",
        100 * extent(ratios) / (1 + initial), 100 * extent(strains));
  }
  return {initial, error + std::max(gap - rounding, 0.0)};
}

/// A column of heights may start under load, so one that is stated beside the table comes first.
std::optional<double> initial_height(Readings& readings, const ReadOptions& options) {
  auto column = readings.channels.extract(Role::height);
  const auto stated = constant_of(readings, Role::height, options.height, options);
  readings.channels.insert(std::move(column));
  if (stated || !readings.has(Role::height)) return stated;
  return constant_of(readings, Role::height, {}, options);
}

}  // namespace

Channel vertical_strain(Readings& readings, const OedometerLoading& loading,
                        const ReadOptions& options, OedometerRecord& record) {
  using enum Role;
  Channel& gauge = readings.channels[readings.deformation];
  gauge.resolution = std::max(gauge.resolution, readings.deformation_digit);
  join_zeroed_steps(readings, loading.holds, loading.stress);
  record.height = initial_height(readings, options);
  const auto stated = constant_of(readings, initial_void_ratio, options.void_ratio, options);
  if (stated && !(*stated > 0)) throw io::InputError("the initial void ratio must be positive");
  const Role role = readings.deformation;
  if (role == height && record.height > tallest_ring && !readings.says_oedometer &&
      !options.is_oedometer) {
    io::reject(
        "the file has a height against a stress, but the specimen is tall for an oedometer; if it "
        "is one, give {}. A shear test needs a column of strain or shortening",
        io::option("kind", {"oedometer"}));
  }
  Channel strain =
      role == void_ratio ? strain_by_size(readings, stated.value_or(readings[role][0]), loading)
      : role == height
          ? strain_by_size(readings, record.height.value_or(readings[role][0]), loading)
          : strain_by_gauge(readings, record, loading, options);
  if (role == height && stated && loading.starts_loaded && strain[0] == 0) {
    readings.warn(
        "the first height is under load, but was taken to go with the initial void ratio; {} gives "
        "an earlier one",
        io::option("height"));
  }
  const auto [least, most] = std::ranges::minmax(strain.values);
  if (!(most > least)) throw io::InputError("the oedometer's specimen does not move");
  if (!(most < 0.95 && least > -1)) {
    io::reject(
        "the oedometer's strain reaches {:.4g} %, which cannot be; check the height, and set "
        "the unit with {}",
        100 * std::max(most, -least), io::option("column", {"ROLE=NAME:UNIT"}));
  }
  if (readings.has(void_ratio) && (role == void_ratio || !options.void_ratio)) {
    record.void_ratio = void_ratio_beside(readings[void_ratio], strain);
  } else if (stated) {
    record.void_ratio = {*stated};
  } else {
    record.void_ratio = undetermined("the file has no void ratio; " + io::option("void-ratio") +
                                     " gives the first");
  }
  if (record.void_ratio.value - (1 + record.void_ratio.value) * most <= 0) {
    io::reject("a strain of {:.3g} % leaves no voids, from a void ratio of {:.3g}", 100 * most,
               record.void_ratio.value);
  }
  return strain;
}

}  // namespace platen::lab
