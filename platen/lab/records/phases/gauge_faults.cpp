#include <algorithm>
#include <array>

#include "platen/io/choices.h"
#include "platen/io/front_end.h"
#include "platen/lab/records/readings.h"

namespace platen::lab {
namespace {

constexpr std::size_t neighbour_count = 5;
constexpr std::size_t widest_spike = 5;
constexpr std::size_t most_jumps = 6;
/// A step is abrupt at this many times its neighbours. Another channel shares it at fewer.
constexpr double abrupt_ratio = 5;
constexpr double shared_ratio = 2.5;

/// The usual step of a gauge that mostly stands still, as one with few digits does; else 0.
double grain_of(const Channel& channel) {
  std::vector<double> steps;
  for (std::size_t i = 1; i < channel.size(); ++i) {
    const bool is_alone =
        (i == 1 || channel[i - 1] == channel[i - 2]) && channel[i] != channel[i - 1];
    if (is_alone) steps.push_back(std::abs(channel[i] - channel[i - 1]));
  }
  return steps.size() < 20 ? 0 : median(steps);
}

/// The changes of a channel from one reading to the next. Step i ends at reading i.
class Steps {
 public:
  explicit Steps(const Channel& channel) : channel_(channel) {}

  double value(std::size_t i) const { return channel_[i]; }
  double operator[](std::size_t i) const { return channel_[i] - channel_[i - 1]; }
  double noise() const { return noise_; }
  double range() const { return range_; }
  bool is_slight(std::size_t i) const { return std::abs((*this)[i]) < range_ / 100; }
  bool is_clear(std::size_t i) const { return std::abs((*this)[i]) > least_; }

  /// The usual step on either side of step i: 0 where there is none.
  double before(std::size_t i) const { return usual(i - std::min(i - 1, neighbour_count), i); }
  double after(std::size_t i) const {
    return usual(i + 1, std::min(i + 1 + neighbour_count, channel_.size()));
  }
  double pace(std::size_t i) const { return std::max(std::abs(before(i)), std::abs(after(i))); }

  bool stands_out(std::size_t i, double ratio) const {
    return std::abs((*this)[i]) > ratio * std::max(pace(i), 3 * noise_);
  }

  bool lands_on_zero(std::size_t i) const {
    const double reach = 1.5 * std::abs(after(i)) + 4 * noise_;
    return std::abs(channel_[i]) <= reach && std::abs(channel_[i - 1]) > 3 * reach;
  }

 private:
  double usual(std::size_t first, std::size_t end) const {
    std::array<double, neighbour_count> steps{};
    std::size_t count = 0;
    for (std::size_t i = first; i < end; ++i) {
      if (!std::isnan((*this)[i])) steps.at(count++) = (*this)[i];
    }
    std::ranges::sort(steps, std::greater{}, [](double step) { return std::abs(step); });
    return count == 0 ? 0 : steps.at((count - 1) / 2);
  }

  const Channel& channel_;
  double noise_ = uncertainty_of(channel_);
  double range_ = extent(channel_.values);
  double least_ =
      std::max({10 * noise_, 6 * channel_.resolution, range_ / 1000, 3 * grain_of(channel_)});
};

enum class FaultKind { spike, zeroed, jump, unexplained_drop, gap };

const io::Choices<FaultKind> fault_words{
    {"has a spike", FaultKind::spike},
    {"is set to zero", FaultKind::zeroed},
    {"jumps", FaultKind::jump},
    {"drops at once and then rises as before", FaultKind::unexplained_drop},
    {"jumps, or readings are missing,", FaultKind::gap}};

struct GaugeFault {
  FaultKind kind;
  std::size_t first = 0;  ///< The first reading that is off.
  std::size_t end = 0;    ///< Of a spike: the first that is right again.
  double size = 0;
};

/// What the rig does, which would explain a sudden change of a gauge.
struct Drive {
  Steps load;
  Steps axial;
  bool has_time = false;
  std::vector<Steps> others;  ///< The pressures and the time.

  bool others_share(std::size_t i) const {
    return std::ranges::any_of(others,
                               [&](const Steps& s) { return s.stands_out(i, shared_ratio); });
  }
};

/// The reading that is back on course after an abrupt step at `i`, if one comes soon.
std::optional<std::size_t> return_from(const Steps& steps, std::size_t i, std::size_t count) {
  const double course = steps.before(i);
  double farthest = 0;
  for (std::size_t j = i; j < std::min(i + widest_spike + 1, count); ++j) {
    const double off = std::abs(steps.value(j) - steps.value(i - 1) - (j - i + 1) * course);
    const double pace = std::max(std::abs(course), std::abs(steps.after(j)));
    const bool is_back = off < std::min(farthest / 4, (j - i + 2) * pace + 6 * steps.noise());
    if (is_back && std::min(std::abs(steps[i]), std::abs(steps[j])) > abrupt_ratio * pace) return j;
    farthest = std::max(farthest, off);
  }
  return {};
}

/// Whether a channel leaves its course at step `first`, and is back by reading `end`.
bool goes_and_returns(const Steps& steps, std::size_t first, std::size_t end) {
  double farthest = 0;
  for (std::size_t i = first; i < end; ++i) {
    farthest = std::max(farthest, std::abs(steps.value(i) - steps.value(first - 1)));
  }
  if (end == first + 1 && steps[first] * steps.before(first) >= 0) return false;
  return farthest > 10 * steps.noise() && steps[first] * steps[end] < 0 &&
         std::min(std::abs(steps[first]), std::abs(steps[end])) > 4 * steps.noise();
}

/// `partner` is the channel that would follow if the excursion were real.
std::vector<GaugeFault> spikes_in(const Steps& steps, const Steps& partner, std::size_t count) {
  std::vector<GaugeFault> spikes;
  for (std::size_t i = 2; i < count; ++i) {
    if (!steps.is_clear(i) || std::abs(steps[i]) <= abrupt_ratio * std::abs(steps.before(i))) {
      continue;
    }
    const auto end = return_from(steps, i, count);
    if (!end) continue;
    const bool is_blank_row = *end == i + 1 && steps.value(i) == 0 && partner.value(i) == 0;
    const bool is_followed =
        partner.stands_out(i, shared_ratio) || goes_and_returns(partner, i, *end);
    if (is_blank_row || !is_followed) spikes.push_back({FaultKind::spike, i, *end});
    i = *end;
  }
  return spikes;
}

/// How much of step i is not the specimen's.
double excess_of(const Steps& gauge, const Steps& load, std::size_t i) {
  // The next step is the most like it, where noise allows.
  const bool is_next_clear =
      std::abs(load[i + 1]) > 15 * load.noise() && std::abs(gauge[i + 1]) < 2 * gauge.pace(i);
  if (is_next_clear && std::abs(load[i]) < shared_ratio * std::abs(load[i + 1])) {
    const bool is_even =
        std::abs(gauge[i + 2] - gauge[i + 1]) < 0.02 * std::abs(gauge[i + 1]) + 4 * gauge.noise() &&
        load[i] / load[i + 1] > 0.8;
    return gauge[i] - gauge[i + 1] * (is_even ? 1 : load[i] / load[i + 1]);
  }
  for (const auto side : {&Steps::after, &Steps::before}) {
    const double load_step = (load.*side)(i);
    const bool is_measurable = std::abs(load_step) > 5 * load.noise();
    if (is_measurable && std::abs(load[i]) < shared_ratio * std::abs(load_step)) {
      return gauge[i] - (gauge.*side)(i)*load[i] / load_step;
    }
  }
  return gauge[i] - gauge.after(i);
}

/// Whether the load rises through reading i, so that a gap in the readings would show in it too.
bool is_loading_through(const Steps& load, std::size_t i, double ratio, std::size_t count) {
  for (std::size_t span = 2; span < std::min(i, count - i) && span <= ratio; span *= 2) {
    const double later = load.value(i + span) - load.value(i);
    const double earlier = load.value(i - 1) - load.value(i - 1 - span);
    if (std::abs(later) <= 12 * load.noise() || later * load.value(i + span) <= 0) continue;
    return (earlier * later > 0 || std::abs(earlier) < std::abs(later) / 4) &&
           std::abs(load[i]) < std::abs(later) * 0.75;
  }
  return false;
}

/// A volume gauge that had come to rest, and counts from zero again as the next step drains.
std::vector<GaugeFault> restarts_in(const Steps& gauge, std::size_t count) {
  std::vector<GaugeFault> restarts;
  for (std::size_t i = 6; i + 5 < count; ++i) {
    const double old = gauge.value(i - 1);
    const double later = gauge.value(i + 5) - gauge.value(i);
    const double rest = std::abs(gauge[i - 1]);
    if (!(std::abs(old) > std::max(gauge.range() / 50, 30 * rest) && std::abs(later) > 5 * rest))
      continue;
    // Under less pressure the volume may itself leap back, so only a plain zero tells.
    const double share = gauge.value(i) / old;
    if (later * old > 0 ? share > -0.05 && share < 0.7 : std::abs(share) < 1e-3)
      restarts.push_back({FaultKind::zeroed, i, 0, -old});
  }
  return restarts;
}

std::vector<GaugeFault> jumps_in(const Steps& gauge, bool is_axial, const Drive& drive,
                                 std::size_t count) {
  std::vector<GaugeFault> jumps;
  for (std::size_t i = 1; i + 2 < count; ++i) {
    if (!gauge.is_clear(i)) continue;
    // No specimen lengthens for one reading while the load on it rises.
    const bool recoils =
        is_axial && i > 3 && gauge[i] * gauge[i + 1] < 0 && gauge[i] * gauge[i + 2] < 0 &&
        gauge[i] * gauge.before(i) <= 4 * gauge.noise() * std::abs(gauge[i]) &&
        std::abs(gauge[i + 1]) < 1.5 * std::abs(gauge.after(i)) + 4 * gauge.noise() &&
        std::abs(gauge[i - 1]) < 1.5 * gauge.pace(i) + 4 * gauge.noise() &&
        drive.load[i] * drive.load.value(i + 2) >
            -3 * drive.load.noise() * std::abs(drive.load.value(i + 2));
    if (!recoils && !gauge.stands_out(i, abrupt_ratio)) continue;
    const bool load_shares = drive.load.stands_out(i, shared_ratio);
    const bool load_falls = std::abs(drive.load.value(i)) < std::abs(drive.load.value(i - 1)) / 2;
    const double excess = excess_of(gauge, drive.load, i);
    if (gauge.lands_on_zero(i) && !(load_shares && load_falls)) {
      jumps.push_back({FaultKind::zeroed, i, 0, excess});
      continue;
    }
    // A specimen may lag behind a step of load by one reading.
    if (load_shares || drive.others_share(i) || i < 3) continue;
    // Creep and consolidation die away over several readings.
    if (gauge[i - 1] / gauge[i] > 1 || gauge[i + 1] / gauge[i] > 0.25) continue;
    if (drive.load.stands_out(i - 1, shared_ratio) || drive.others_share(i - 1)) continue;
    if (!is_axial && (drive.axial.stands_out(i, shared_ratio) || gauge.is_slight(i))) continue;
    const double course = gauge.value(std::min(i + 20, count - 1)) - gauge.value(i);
    const double former = gauge.value(i - 1) - gauge.value(i - std::min<std::size_t>(i, 20));
    const bool goes_back = gauge[i] * course < 0 && gauge[i] * former <= 0;
    const double ratio = std::abs(gauge[i]) / std::max(gauge.pace(i), gauge.noise());
    if (recoils || goes_back || is_loading_through(drive.load, i, ratio, count)) {
      jumps.push_back({FaultKind::jump, i, 0, excess});
    } else if (is_axial && std::abs(course / former - 1) < 0.3 && !gauge.is_slight(i)) {
      // Under a steady load only the clock tells a jump from a gap in the readings.
      jumps.push_back({drive.has_time ? FaultKind::jump : FaultKind::gap, i, 0, excess});
    }
  }
  // A gauge that sticks and slips catches up with the specimen, and loses nothing.
  std::vector<double> sizes;
  for (const GaugeFault& fault : jumps) {
    if (fault.kind != FaultKind::zeroed) sizes.push_back(std::abs(fault.size));
  }
  const double usual = sizes.size() > most_jumps ? 10 * median(sizes) : 0;
  std::erase_if(jumps, [&](const GaugeFault& fault) {
    return fault.kind != FaultKind::zeroed && std::abs(fault.size) < usual;
  });
  return jumps;
}

/// A specimen can drop its load at once, but not gain it. Before loading, a tare needs no mending.
std::vector<GaugeFault> load_jumps(const Drive& drive, std::size_t count,
                                   std::vector<Stage>& stages) {
  const Steps& load = drive.load;
  const double range = load.range();
  std::vector<GaugeFault> jumps;
  for (std::size_t i = 1; i + 3 < count; ++i) {
    if (!load.is_clear(i) || !load.stands_out(i, abrupt_ratio)) continue;
    if (drive.axial.stands_out(i, shared_ratio) || drive.others_share(i)) continue;
    // The readings are taken less often from here.
    const double spacing = drive.axial[i] / drive.axial.before(i);
    if (spacing > shared_ratio && drive.axial.is_clear(i) && load[i] * load.value(i) > 0) continue;
    const std::size_t span = std::min({i - 1, count - 1 - i, 3 + count / 50});
    const double earlier = load.value(i - 1) - load.value(i - 1 - span);
    const double later = load.value(i + span) - load.value(i);
    const bool keeps_course = span >= 3 && std::abs(later) > 8 * load.noise() &&
                              later / earlier > 0.4 && later / earlier < 1.5;
    const double excess = load[i] - (load.before(i) + load.after(i)) / 2;
    if (!keeps_course) {
      if (load.lands_on_zero(i) && std::abs(load[i]) < range / 5) stages.push_back({i, ""});
    } else if (later * load.value(i - 1) > 0 && std::abs(excess) > range / 100 &&
               std::abs(load.value(i - 1) - load.value(0)) > range / 20) {
      const FaultKind kind = load.lands_on_zero(i) ? FaultKind::zeroed
                             : excess * later > 0  ? FaultKind::jump
                                                   : FaultKind::unexplained_drop;
      jumps.push_back({kind, i, 0, excess});
    }
  }
  return jumps;
}

void mend(Readings& readings, Role role, const std::vector<GaugeFault>& faults,
          const ReadOptions& options) {
  std::vector<double>& values = readings.channels[role].values;
  std::map<std::pair<FaultKind, bool>, std::vector<std::uint32_t>> reported;
  std::vector<double> shifts;
  const double range = faults.empty() ? 0 : extent(values);
  for (const auto& [kind, first, end, size] : faults) {
    const bool is_users = options.rows && options.rows->contains(readings.rows[first]) &&
                          options.rows->contains(readings.rows[first - 1]);
    const bool is_mended =
        !is_users && kind != FaultKind::unexplained_drop && kind != FaultKind::gap;
    // A spike of 1 % of the range or less gets no warning.
    if (kind != FaultKind::spike || std::abs(values[first] - values[first - 1]) > range / 100) {
      reported[{kind, is_mended}].push_back(readings.rows[first]);
    }
    if (!is_mended) continue;
    if (kind != FaultKind::spike) {
      shifts.resize(values.size());
      shifts[first] = size;
      const bool is_zero = std::abs(values[first]) < std::abs(values[first + 1]) / 4;
      if (role == readings.deformation) {
        readings.stages.push_back({first, "", is_zero ? Stage::Kind::zero : Stage::Kind::jump});
      }
    }
    for (std::size_t i = first; i < end; ++i) {
      values[i] = std::lerp(values[first - 1], values[end], (i - first + 1.0) / (end - first + 1));
    }
  }
  double shift = 0;
  for (std::size_t i = 0; i < shifts.size(); ++i) values[i] -= shift += shifts[i];

  for (const auto& [fault, rows] : reported) {
    const auto [kind, is_mended] = fault;
    const std::string more = rows.size() > 1 ? fmt::format(" and {} more", rows.size() - 1) : "";
    const std::string what = fmt::format("the {} {} at row {}{}", term_of(role).name,
                                         io::word_for(fault_words, kind), rows.front(), more);
    if (is_mended) {
      readings.warn(
          "{}: this was taken for a fault of the gauge and mended; {} takes readings as they are",
          what, io::option("rows"));
    } else {
      readings.warn(
          "{}: this was left as it is. If it is a fault of the gauge, the results are wrong; "
          "choose {} that avoid it",
          what, io::option("rows"));
    }
  }
}

}  // namespace

void mend_gauges(Readings& readings, const ReadOptions& options) {
  using enum Role;
  const std::size_t count = readings.rows.size();
  if (count < 8) return;
  const auto is_gauge = [](Role role) {
    return role >= axial_strain && role <= volume_change && role != void_ratio;
  };
  const auto is_pressure = [](Role role) { return role >= cell_pressure && role <= back_pressure; };

  std::map<Role, std::vector<GaugeFault>> spikes;
  const Steps load(readings[readings.load]);
  const Steps axial(readings[readings.deformation]);
  for (const auto& [role, channel] : readings.channels) {
    if (role != readings.load && !is_gauge(role) && !is_pressure(role)) continue;
    spikes[role] = spikes_in(Steps(channel), is_gauge(role) ? load : axial, count);
  }
  // The pore pressure follows a step of the cell pressure, until the water has drained.
  if (readings.has(cell_pressure) && spikes.contains(pore_pressure)) {
    const Steps cell(readings[cell_pressure]);
    std::erase_if(spikes[pore_pressure], [&](const GaugeFault& spike) {
      return cell.stands_out(spike.first, shared_ratio) &&
             !goes_and_returns(cell, spike.first, spike.end);
    });
  }
  for (const auto& [role, found] : spikes) mend(readings, role, found, options);

  Drive drive{load, axial, readings.has(time)};
  for (const auto& [role, channel] : readings.channels) {
    if (is_pressure(role) || role == time) drive.others.emplace_back(channel);
  }
  std::map<Role, std::vector<GaugeFault>> jumps;
  jumps[readings.load] = load_jumps(drive, count, readings.stages);
  for (const auto& [role, channel] : readings.channels) {
    if (!is_gauge(role)) continue;
    const bool is_axial = role == readings.deformation;
    jumps[role] = jumps_in(is_axial ? axial : Steps(channel), is_axial, drive, count);
  }
  for (const Role role : {volumetric_strain, volume_change}) {
    if (!readings.has(role) || !drive.has_time) continue;
    for (const GaugeFault& restart : restarts_in(Steps(readings[role]), count)) {
      if (!drive.others_share(restart.first)) continue;
      std::erase_if(jumps[role],
                    [&](const GaugeFault& jump) { return jump.first == restart.first; });
      jumps[role].push_back(restart);
    }
  }
  for (const auto& [role, found] : jumps) mend(readings, role, found, options);
  std::ranges::stable_sort(readings.stages, {}, &Stage::first);
}

}  // namespace platen::lab
