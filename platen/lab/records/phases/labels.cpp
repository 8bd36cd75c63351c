#include "platen/lab/records/phases/labels.h"

#include <algorithm>
#include <numbers>

namespace platen::lab {
namespace {

/// Labels what is done to a specimen before it is sheared.
class Preparation {
 public:
  Preparation(const CellLog& log, std::size_t last, bool is_anisotropic)
      : log_(log), last_(last), is_anisotropic_(is_anisotropic) {}

  std::vector<Phase> phases() const {
    std::vector<Phase> phases;
    Phase previous;
    for (const Piece& piece :
         straight_pieces({&log_.load, &log_.cell, &log_.effective, &log_.axial, &log_.volume},
                         {0, last_}, log_.stages)) {
      const Phase phase{kind_of(piece, previous), piece.first, piece.last};
      // A pause within a phase belongs to it, as does the step into a stage.
      const bool is_step = piece.last == piece.first + 1 && piece.first > 0;
      const PhaseKind kind =
          phase.kind == PhaseKind::idle && is_step ? phases.back().kind : phase.kind;
      const bool resumes = kind == previous.kind && kind != PhaseKind::idle;
      mark_phase(phases, {kind, resumes ? previous.last : piece.first, piece.last});
      if (phase.kind != PhaseKind::idle) previous = phase;
    }
    return phases;
  }

 private:
  double least_change(const Trace& trace) const {
    return std::max(0.7 * trace.clear_change(), 0.005 * trace.extent(0, last_));
  }

  std::optional<PhaseKind> named_kind(Piece piece) const {
    std::optional<PhaseKind> kind;
    for (const Stage& stage : log_.stages) {
      if (stage.first <= piece.last && !stage.name.empty()) kind = phase_named(stage.name);
    }
    return kind == PhaseKind::shear ? std::nullopt : kind;
  }

  PhaseKind kind_of(Piece piece, const Phase& previous) const {
    const auto change = [&](const Trace& trace) { return trace.change(piece.first, piece.last); };
    const bool is_loaded =
        is_anisotropic_ && log_.load.change(0, piece.last) >
                               std::max(least_load_, seating_share * log_.load.change(0, last_));
    const PhaseKind consolidation =
        is_loaded ? PhaseKind::anisotropic_consolidation : PhaseKind::isotropic_consolidation;
    if (const auto named = named_kind(piece)) {
      return *named == PhaseKind::saturation ? *named : consolidation;
    }
    const double effective = change(log_.effective);
    const double water = change(log_.water);
    if (water > least_pressure_ && effective < water / 2) return PhaseKind::saturation;
    if (std::abs(effective) > std::max(least_pressure_, 0.7 * log_.effective.clear_change())) {
      return consolidation;
    }
    const bool loads = std::abs(change(log_.load)) > least_load_;
    const bool shortens = std::abs(change(log_.axial)) > least_axial_;
    const bool drains = std::abs(change(log_.volume)) > least_volume_;
    if (is_loaded && (loads || shortens || drains)) return consolidation;
    if (loads) return PhaseKind::seating;
    if (drains) return previous.kind == PhaseKind::saturation ? previous.kind : consolidation;
    if (!shortens) return PhaseKind::idle;
    // Consolidation dies away, while a ram that closes a gap starts afresh.
    const double rate = change(log_.axial) / static_cast<double>(piece.last - piece.first);
    const bool dies_away = is_consolidation(previous.kind) && previous.last == piece.first &&
                           rate > 0 &&
                           rate < log_.axial.change(previous.first, previous.last) /
                                      (previous.last - previous.first) &&
                           (log_.volume.empty() || change(log_.axial) < 3 * least_volume_);
    return dies_away ? consolidation : PhaseKind::seating;
  }

  const CellLog& log_;
  std::size_t last_;
  bool is_anisotropic_;
  double least_pressure_ = least_pressure_change(log_) / 3;
  double least_load_ = least_change(log_.load);
  double least_axial_ = least_change(log_.axial);
  double least_volume_ = least_change(log_.volume);
};

/// Whether the load falls off its peak while the specimen goes on shortening.
bool fails_after_peak(const CellLog& log, const Shear& shear) {
  const double fall =
      std::max(0.05 * log.load.change(shear.first, shear.peak), log.load.clear_change());
  for (std::size_t i = shear.peak; i <= shear.last; ++i) {
    if (log.load.change(i, shear.peak) > fall) return log.axial[i] > log.axial[shear.peak];
  }
  return false;
}

}  // namespace

std::vector<Phase> label_phases(const CellLog& log, const std::optional<Shear>& shear,
                                PhaseKind sheared) {
  if (!shear) {
    const double rise = log.load.change(0, log.load.highest(0, log.last()));
    const bool is_loaded = rise > 0.2 * log.effective[log.effective.highest(0, log.last())];
    return Preparation(log, log.last(), is_loaded && rise > 2 * log.load.clear_change()).phases();
  }
  std::vector<Phase> phases = Preparation(log, shear->first, shear->is_anisotropic).phases();
  mark_phase(phases, {sheared, shear->first, shear->last});
  const bool fails = fails_after_peak(log, *shear);
  if (fails) mark_phase(phases, {PhaseKind::after_failure, shear->peak, shear->last});
  if (shear->ends_before_spike || fails) {
    mark_phase(phases, {PhaseKind::after_failure, shear->last, log.last()});
  } else {
    for (const auto& [first, last] :
         straight_pieces({&log.load, &log.cell}, {shear->last, log.last()}, {})) {
      const bool lets_off = log.load.change(last, first) > log.load.clear_change() ||
                            log.cell.change(last, first) > log.cell.clear_change();
      mark_phase(phases, {lets_off ? PhaseKind::unloading : PhaseKind::idle, first, last});
    }
  }

  // Between the stages of a multi-stage test.
  const double least = least_pressure_change(log);
  if (log.cell.extent(shear->first, shear->last) <= least) return phases;
  if (sheared == PhaseKind::undrained_shear && log.water.empty()) return phases;
  for (const Piece& piece :
       straight_pieces({&log.load, &log.cell}, {shear->first, shear->last}, {})) {
    const double loading = std::abs(log.load.change(piece.first, piece.last));
    if (!changes_pressure(log, piece, least) ||
        loading >
            0.25 * std::abs(log.cell.change(piece.first, piece.last)) + log.load.clear_change()) {
      continue;
    }
    const bool is_loaded = log.load[piece.last] > seating_share * log.load[shear->peak];
    mark_phase(phases, {is_loaded ? PhaseKind::anisotropic_consolidation
                                  : PhaseKind::isotropic_consolidation,
                        piece.first, piece.last});
  }
  return phases;
}

Consolidation consolidation_of(const CellLog& log, const Trace& radial,
                               std::span<const Phase> phases, Piece range) {
  std::vector<Phase> steps;
  for (const Phase& phase : phases) {
    if (!is_consolidation(phase.kind) || phase.last > range.last || phase.last <= range.first)
      continue;
    steps.push_back({phase.kind, std::max(phase.first, range.first), phase.last});
  }
  const auto total = [&](const Trace& trace, bool is_isotropic_only = false) {
    double sum = 0;
    for (const Phase& step : steps) {
      if (is_isotropic_only && step.kind != PhaseKind::isotropic_consolidation) continue;
      sum += trace.change(step.first, step.last);
    }
    return std::abs(sum) > 3 * trace.noise() ? sum : 0;
  };
  Consolidation result{total(log.axial)};
  const double pressing = total(log.effective);
  const double share = pressing / log.effective[range.last];
  if (share >= 0.5 && share <= 1.05 && result.axial > 0 && result.axial == total(log.axial, true)) {
    const double error = 2 * std::numbers::sqrt2 * uncertainty_of(log.axial.channel());
    result.cell_strain = {result.axial / share, error / share};
  }

  const double sense = (result.axial != 0 ? result.axial : pressing) < 0 ? -1 : 1;
  const double volume = sense * std::abs(total(log.volume));
  if (std::abs(volume) > log.volume.clear_change() && share > 0.3) {
    result.volume_sign = total(log.volume) * sense < 0 ? -1 : 1;
  }
  if (volume != 0) {
    if (std::abs(result.axial) < std::abs(volume) / 50) {
      result.axial = 1 - std::cbrt(1 - volume);
      result.basis = "the axial gauge did not follow, so the strain was taken as isotropic";
    }
    result.area = 1 - (1 - volume) / (1 - result.axial);
  } else if (total(radial) != 0) {
    result.area = 1 - std::pow(1 - sense * std::abs(total(radial)), 2);
  } else if (log.volume.empty() && radial.empty()) {
    result.area = 1 - std::pow(1 - total(log.axial, true), 2);
    result.basis = "no gauge shows the width, so its strain was taken as that of the height";
  }
  return result;
}

}  // namespace platen::lab
