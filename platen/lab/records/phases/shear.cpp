#include "platen/lab/records/phases/shear.h"

#include <algorithm>

namespace platen::lab {
namespace {

/// Shear leaves the cell pressure alone, or changes it by less than this share of the deviator.
constexpr double steady_pressure_share = 0.25;
/// Noise can put the corner of a channel this many readings from the true one.
constexpr std::size_t kink_reach = 3;

/// How near the specimen is to failure: its stress ratio, over that at the peak.
double mobilised(const CellLog& log, std::size_t i, std::size_t peak) {
  const bool has_pressure = log.effective[i] > 0 && log.effective[peak] > 0;
  return log.load[i] / log.load[peak] * (has_pressure ? log.effective[peak] / log.effective[i] : 1);
}

/// Whether a loading at a steady cell pressure, which is then changed, is a stage of shear. If not,
/// it is a seating load or a step of anisotropic consolidation.
bool is_stage_of_shear(const CellLog& log, Piece leg, std::size_t peak) {
  const std::size_t top = log.load.highest(leg.first, leg.last);
  const std::size_t foot = log.load.lowest(leg.first, top);
  const double rise = log.load.change(foot, top);
  const double whole = log.load.change(log.load.lowest(0, peak), peak);
  if (log.effective.change(top, foot) > 0.1 * rise + log.effective.clear_change() &&
      log.axial.change(foot, top) > log.axial.change(0, peak) / 10 && rise > whole / 50) {
    return true;
  }
  const bool is_unconfined = log.effective[top] < 0.15 * log.effective[peak];
  if (rise < std::max((is_unconfined ? 3 : 1) * seating_share * whole, log.load.clear_change())) {
    return false;
  }
  return mobilised(log, top, peak) > 0.7 || log.load.change(leg.last, top) > rise / 2;
}

/// How much faster the load rises after reading i than before, if that is a clear kink; else 0.
double kink_at(const Trace& load, std::size_t i) {
  if (i == 0 || i + 1 >= load.channel().size()) return 0;
  const double turn = load.change(i, i + 1) - load.change(i - 1, i);
  return turn > std::max(8 * load.noise(), std::abs(load.change(i - 1, i))) ? turn : 0;
}

bool is_marked(const CellLog& log, std::size_t i) {
  return kink_at(log.load, i) > 0 || std::ranges::any_of(log.stages, [&](const Stage& stage) {
           return stage.kind == Stage::Kind::stage && (stage.first == i || stage.first == i + 1);
         });
}

/// Where shear follows on at once, the load turns up more sharply than any other channel changes.
std::size_t nearest_kink(const Trace& load, std::size_t i) {
  std::size_t kink = i;
  double sharpest = 0;
  for (std::size_t k = std::max(i, kink_reach + 1) - kink_reach; k <= i + kink_reach; ++k) {
    if (kink_at(load, k) <= sharpest) continue;
    sharpest = kink_at(load, k);
    kink = k;
  }
  return kink;
}

/// The last reading of a ramp of load that ends near reading i, and that shear is much stiffer
/// than.
std::size_t start_after_ramp(const CellLog& log, std::size_t i) {
  constexpr std::size_t reach = 6;
  i = nearest_kink(log.load, i);
  const std::size_t end = i + reach;
  if (end + reach > log.last()) return i;
  const double pace = log.axial.change(end, end + reach) / reach;
  while (i < end && log.axial.change(i, i + 1) > 2 * pace + 4 * log.axial.noise()) ++i;
  return i;
}

/// The reading at which the cell pressure has been set for shear.
std::size_t end_of_pressing(const CellLog& log, std::span<const Piece> pieces, std::size_t peak) {
  const double least = least_pressure_change(log);
  const double whole = log.load.change(log.load.lowest(0, peak), peak);
  std::size_t from = 0;
  for (auto piece = pieces.begin(); piece != pieces.end() && piece->first < peak; ++piece) {
    if (!changes_pressure(log, *piece, least)) continue;
    if (is_stage_of_shear(log, {from, piece->first}, peak)) break;
    const std::size_t first = piece->first;
    const auto keeps_pace = [&](Piece next) {
      const double rate =
          log.cell.change(first, next.first) / static_cast<double>(next.first - first);
      const double change = log.cell.change(next.first, next.last);
      return std::abs(change) > 3 * log.cell.noise() &&
             std::abs(log.cell.change(first, next.first)) > least &&
             change / rate > 0.5 * (next.last - next.first);
    };
    while (piece + 1 != pieces.end() &&
           (changes_pressure(log, piece[1], least) || keeps_pace(piece[1])))
      ++piece;
    if (std::max(log.cell.extent(first, piece->last), log.effective.change(first, piece->last)) <
        least)
      continue;
    std::size_t end = piece->last;
    if (piece + 1 != pieces.end()) {
      const bool is_in_cell = std::abs(log.cell.change(piece->first, end)) >
                              std::abs(log.effective.change(piece->first, end)) / 2;
      const std::size_t reach = std::min(end - first, piece[1].last - end);
      if (reach > 1)
        end = (is_in_cell ? log.cell : log.effective)
                  .corner(end - std::min(reach, end - piece->first), end + reach);
    }
    // A pressure that rises with the load all the way to failure is the path of shear.
    const bool is_loaded = log.load.change(first, std::min(end, peak)) > seating_share * whole;
    if (end >= peak || (is_loaded && (mobilised(log, end, peak) > 0.9 ||
                                      log.load.change(end, peak) < 0.05 * whole))) {
      break;
    }
    from = is_loaded ? start_after_ramp(log, end) : end;
  }
  return from;
}

/// Where the names of the stages put the start of shear.
std::optional<std::size_t> named_start(const CellLog& log, std::size_t peak) {
  std::optional<std::size_t> start;
  bool is_preparing = false;
  for (const Stage& stage : log.stages) {
    if (stage.name.empty() || stage.first > peak) continue;
    const auto kind = phase_named(stage.name);
    const bool is_shear = kind == PhaseKind::shear;
    if ((is_shear || is_preparing) && stage.first > 0) start = stage.first - 1;
    if (is_shear) return start;
    if (start && !kind && log.load.extent(*start, std::min(stage.first + 1, peak)) > 0)
      return start;
    is_preparing = kind.has_value();
  }
  return is_preparing ? std::nullopt : start;
}

/// Whether the specimen is clearly stiffer after reading i than it was on the way there.
bool restarts_stiffer(const CellLog& log, std::size_t foot, std::size_t i, std::size_t peak) {
  const std::size_t further =
      log.load.reaching(std::lerp(log.load[i], log.load[peak], 0.25), i, peak);
  return secant_of(log, i, further) > 1.5 * secant_of(log, foot, i);
}

bool parts_loading(const CellLog& log, std::size_t foot, std::size_t i, std::size_t peak) {
  const double least = std::max(0.05 * log.load.change(foot, peak), 2 * log.load.clear_change());
  return i >= foot + 2 && log.load.change(foot, i) > least && log.load.change(i, peak) > least;
}

/// The reading at which a drained loading goes on undrained: the pore pressure leaves the back
/// pressure, and the volume stops changing.
std::optional<std::size_t> closing_of_drain(const CellLog& log, std::size_t foot,
                                            std::size_t peak) {
  const Trace& water = log.water.empty() ? log.effective : log.water;
  const Trace& volume = log.volume;
  const auto holds_volume = [&](std::size_t i) {
    const double before = std::abs(volume.change(foot, i));
    return before > volume.clear_change() &&
           volume.extent(i, peak) < 0.05 * before + volume.clear_change();
  };
  const double swing = water.extent(foot, peak);
  if (swing > std::max(2 * water.clear_change(), 0.05 * log.load.change(foot, peak))) {
    std::size_t away = foot;
    while (away < peak && std::abs(water.change(foot, away)) < 0.3 * swing) ++away;
    const std::size_t i = water.corner(foot, away);
    const bool was_drained =
        water.extent(foot, i) < 0.05 * log.load.change(foot, i) + water.clear_change() &&
        std::abs(water.change(foot, i)) < 0.05 * log.load.change(foot, i) + 4 * water.noise();
    const double response = std::abs(water.change(i, away)) / log.load.change(i, away);
    const bool responds =
        response > 0.15 && response < 5 &&
        (log.water.empty() ||
         log.cell.extent(i, away) < std::abs(water.change(i, away)) / 2 + log.cell.clear_change());
    // Dense soil can load some way undrained before its pore pressure turns down.
    const bool is_borne_out = volume.empty()
                                  ? water.change(i, away) * (log.water.empty() ? -1 : 1) > 0 ||
                                        restarts_stiffer(log, foot, i, peak)
                                  : holds_volume(i);
    if (parts_loading(log, foot, i, peak) && was_drained && responds && is_borne_out) return i;
  } else if (log.water.empty() && !volume.empty()) {
    const std::size_t i = volume.corner(foot, peak);
    const std::size_t start = foot_of_loading(log, i, peak);
    if (parts_loading(log, foot, i, peak) && holds_volume(i) &&
        restarts_stiffer(log, foot, start, peak)) {
      return i;
    }
  }
  return {};
}

/// The end of a pause, or of a stage, at which a drained loading was consolidation and not shear.
std::optional<std::size_t> end_of_held_load(const CellLog& log, std::span<const Piece> pieces,
                                            std::size_t foot, std::size_t peak) {
  if (!(log.effective[foot] > least_pressure_change(log))) return {};
  const double band = std::max(log.load.clear_change(), log.load.change(foot, peak) / 100);
  std::vector<std::size_t> ends;
  double held_load = -HUGE_VAL;
  for (const Piece& piece : pieces) {
    if (piece.last <= foot || piece.last >= peak) continue;
    const double change = log.load.change(piece.first, piece.last);
    // A pause or a stage that ends in unloading is the top of a cycle.
    if (change < -2 * band && log.load[piece.first] < held_load + 2 * band) return {};
    if (change < -2 * band || mobilised(log, piece.last, peak) > 0.7) break;
    const bool is_held = change < band && piece.last - piece.first >= (piece.last - foot) / 5 + 2;
    const bool ends_stage = std::ranges::any_of(log.stages, [&](const Stage& stage) {
      return stage.first == piece.last + 1 && stage.kind == Stage::Kind::stage;
    });
    if ((is_held || ends_stage) && log.load.change(foot, piece.last) > 10 * band) {
      held_load = log.load[piece.last];
      ends.push_back(foot_of_loading(log, piece.last - (is_held ? 2 : 0), peak));
    }
  }
  // Many pauses are the steps of a test under dead weights.
  if (ends.empty() || log.load.change(ends.front(), ends.back()) > 2 * band) return {};
  const std::size_t end = ends.back();
  const std::size_t middle = log.load.reaching((log.load[foot] + log.load[end]) / 2, foot, end);
  const bool loses_pressure = log.effective.change(end, foot) >
                              0.1 * log.load.change(foot, end) + log.effective.clear_change();
  const bool is_consolidation = !loses_pressure && parts_loading(log, foot, end, peak) &&
                                restarts_stiffer(log, foot, end, peak) &&
                                restarts_stiffer(log, middle, end, peak);
  return is_consolidation ? std::optional(end) : std::nullopt;
}

/// Shear is over once the pressure is let off, or the load is off, for the last time.
std::size_t end_of_shear(const CellLog& log, std::span<const Piece> pieces, const Shear& shear) {
  const double least = least_pressure_change(log);
  const double rise = log.load.change(shear.first, shear.peak);
  const double band = std::max(log.load.clear_change(), 0.03 * rise);
  const double unloaded = std::min(log.load[shear.first], std::max(log.load[0], 0.0)) + band;
  std::size_t end = shear.last;
  double highest_after = log.load[shear.last];
  for (auto piece = pieces.rbegin(); piece != pieces.rend() && piece->first >= shear.peak;
       ++piece) {
    const double load = log.load[piece->first];
    if (highest_after - load > std::max(seating_share * rise, band)) break;
    highest_after = std::max(highest_after, load);
    const double change = log.load.change(piece->first, piece->last);
    const bool is_off = load < unloaded && change > -band;
    if (is_off ||
        (changes_pressure(log, *piece, least) && log.cell.change(piece->first, piece->last) < 0)) {
      end = piece->first;
    }
  }
  return end;
}

bool starts_under_load(const CellLog& log, const Shear& shear) {
  const double base = std::max(log.load[log.load.lowest(0, shear.first)], 0.0);
  const double share = (log.load[shear.first] - base) / log.load[shear.peak];
  const double ratio = log.load[shear.first] / log.effective[shear.first];
  return share > seating_share ? !(std::abs(ratio) < 0.05)
                               : share > seating_share / 2 && ratio > 0.25 && ratio < 2;
}

/// In consolidation the deviator only drifts, or rises with the cell pressure to no peak.
bool is_shear(const CellLog& log, const Shear& shear) {
  const double rise = log.load.change(shear.first, shear.peak);
  if (!(rise > (log.last() < 30 ? 0 : 10 * log.load.noise()))) return false;
  const double strain = log.axial.change(shear.first, shear.peak);
  const double pressing = log.effective.extent(0, log.last());
  const bool is_slight = rise < 0.25 * pressing && strain < 0.25 * log.axial.extent(0, log.last());
  if (is_slight || (strain < 0 && pressing > least_pressure_change(log))) return false;

  const double squeeze = log.cell.change(shear.first, shear.peak);
  const auto bends_over_from = [&](std::size_t from) {
    const std::size_t half =
        log.load.reaching((log.load[from] + log.load[shear.peak]) / 2, from, shear.peak);
    return log.load.change(from, shear.peak) > 0.3 * rise &&
           log.axial.change(from, shear.peak) > 3 * log.axial.change(from, half);
  };
  // The last stage of a multi-stage test.
  const std::size_t pressed =
      log.cell.reaching(log.cell[shear.peak] - least_pressure_change(log), shear.first, shear.peak);
  const bool bends_over = bends_over_from(shear.first) || bends_over_from(pressed);
  const bool multiplies = log.effective[shear.peak] > 4 * log.effective[shear.first];
  const double volume = std::abs(log.volume.change(shear.first, shear.peak));
  const bool keeps_width = std::abs(volume / strain - 1) < 0.05;
  if (std::max(squeeze, log.effective.change(shear.first, shear.peak)) > 2 * rise) return false;
  return squeeze < steady_pressure_share * rise || bends_over || !(multiplies || keeps_width);
}

}  // namespace

double least_pressure_change(const CellLog& log) {
  const double pressure = log.effective[log.effective.highest(0, log.last())];
  return std::max(
      {log.cell.clear_change(), 0.03 * pressure, 0.002 * log.load.extent(0, log.last())});
}

bool changes_pressure(const CellLog& log, Piece piece, double least_change) {
  const auto [first, last] = piece;
  double change = log.cell.change(first, last);
  // A "cell pressure" that falls as the pore pressure rises is the effective one.
  if (const double total = change + log.water.change(first, last);
      std::abs(total) < std::abs(change)) {
    change = total;
  }
  const double loading = log.load.change(first, last);
  const bool is_loading = loading > log.load.clear_change();
  if (change < 0 && (is_loading || log.axial.change(first, last) > log.axial.clear_change())) {
    return false;
  }
  // The pressure in the cell may also stay, while that of the water is let off.
  if (log.effective.change(first, last) > std::max(least_change, 4 * std::abs(loading)) &&
      std::abs(log.load[last]) < 0.3 * log.effective[last]) {
    return true;
  }
  if (is_loading) return change > std::max(steady_pressure_share * loading, 4 * log.cell.noise());
  const double unloading = std::max(-loading - log.load.clear_change(), 0.0);
  return std::abs(change) > std::max(least_change, steady_pressure_share * unloading);
}

std::size_t start_of_record(const CellLog& log, const Shear& shear) {
  std::size_t start = 0;
  for (const Stage& stage : log.stages) {
    if (stage.first <= shear.first && stage.kind == Stage::Kind::stage) start = stage.first;
  }
  const double rise = log.load.change(shear.first, shear.peak);
  const std::size_t half =
      log.load.reaching(log.load[shear.first] + rise / 2, shear.first, shear.peak);
  const auto is_slight = [&](const Trace& trace, double allowance) {
    return std::abs(trace.change(start, shear.first)) <= allowance &&
           trace.extent(start, shear.first) <= allowance + trace.clear_change();
  };
  const bool is_wait = is_slight(log.load, rise / 100) &&
                       is_slight(log.axial, log.axial.change(shear.first, half) / 70) &&
                       is_slight(log.effective, least_pressure_change(log) / 3);
  return is_wait ? start : shear.first;
}

Shear shear_between(const CellLog& log, std::size_t first, std::size_t last) {
  Shear shear{first, log.load.highest(first, last), last};
  shear.is_anisotropic = starts_under_load(log, shear);
  return shear;
}

std::optional<Shear> find_shear(const CellLog& log, std::optional<std::size_t> from) {
  Shear shear{.last = log.last()};
  if (const auto spike = start_of_spike(log, shear.last)) {
    shear.last = *spike;
    shear.ends_before_spike = true;
  }
  shear.peak = log.load.highest(std::min(from.value_or(0), shear.last), shear.last);
  const std::vector<Piece> pieces =
      straight_pieces({&log.load, &log.cell, &log.effective}, {0, shear.last}, log.stages);

  if (from) {
    shear.first = *from;
  } else if (const auto named = named_start(log, shear.peak)) {
    shear.first = foot_of_loading(log, *named, shear.peak);
  } else {
    shear.first = foot_of_loading(log, end_of_pressing(log, pieces, shear.peak), shear.peak);
    std::optional<std::size_t> later = closing_of_drain(log, shear.first, shear.peak);
    if (!later) {
      later = end_of_held_load(log, pieces, shear.first, shear.peak);
      shear.is_start_ambiguous = later.has_value();
    }
    if (later) {
      shear.first =
          foot_of_loading(log, std::min(start_after_ramp(log, *later), shear.peak), shear.peak);
    }
  }
  if (shear.peak <= shear.first || (!from && !is_shear(log, shear))) return {};
  shear.is_anisotropic = starts_under_load(log, shear);
  if (shear.is_anisotropic && !is_marked(log, shear.first)) shear.start_uncertainty = kink_reach;
  shear.last = end_of_shear(log, pieces, shear);
  return shear;
}

std::size_t first_leg_end(const Channel& load, const Channel& cell_pressure) {
  if (cell_pressure.empty()) return load.size();
  const double noise = uncertainty_of(cell_pressure);
  const double load_noise = uncertainty_of(load);
  const double step =
      std::max({0.1 * std::abs(cell_pressure[0]), 0.02 * extent(cell_pressure.values), 12 * noise});
  std::size_t anchor = 0;
  for (std::size_t i = 1; i < load.size(); ++i) {
    if (!(std::abs(cell_pressure[i] - cell_pressure[anchor]) > step)) continue;
    std::size_t before = i;
    while (before > anchor && std::abs(cell_pressure[i] - cell_pressure[before]) < step / 2)
      --before;
    const double change = cell_pressure[i] - cell_pressure[before];
    if (std::abs(load[i] - load[before]) < std::abs(change) / 10 + 4 * load_noise) {
      const double sense = change > 0 ? 1 : -1;
      while (before > anchor &&
             sense * (cell_pressure[before] - cell_pressure[before - 1]) > 2 * noise) {
        --before;
      }
      return before + 1;
    }
    anchor = i;
  }
  return load.size();
}

}  // namespace platen::lab
