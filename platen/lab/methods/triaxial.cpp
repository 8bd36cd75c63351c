#include "platen/lab/methods/triaxial.h"

#include <algorithm>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/methods/elastic.h"
#include "platen/lab/methods/evidence.h"
#include "platen/lab/methods/formulas.h"
#include "platen/lab/records/phases/shear.h"

namespace platen::lab {
namespace {

constexpr std::size_t cycle_limit = 20'000;

void check_record(const TriaxialRecord& record, const TriaxialOptions& options) {
  const std::size_t count = record.deviator.size();
  for (const Channel* channel : {&record.axial_strain, &record.cell_pressure, &record.radial_strain,
                                 &record.radial_strain_end, &record.volumetric_strain}) {
    if (count < 2 ||
        (channel->size() != count && (!channel->empty() || channel == &record.axial_strain))) {
      throw io::InputError("a record needs two readings or more, and as many in every channel");
    }
  }
  std::size_t free_from = 0;
  for (const auto& [top, bottom] : options.unloadings.value_or(std::vector<Unloading>{})) {
    if (top < free_from || bottom <= top || bottom >= count ||
        record.deviator[bottom] >= record.deviator[top]) {
      io::reject(
          "readings {} to {} are no unloading; expected a fall of the deviator within "
          "readings {} to {}",
          top + 1, bottom + 1, free_from + 1, count);
    }
    free_from = bottom;
  }
}

Lateral choose_lateral(const TriaxialRecord& record, const TriaxialOptions& options) {
  const bool has_radial = !record.radial_strain.empty();
  const bool has_volume = !record.volumetric_strain.empty();
  if (options.lateral == Lateral::radial ? !has_radial
                                         : options.lateral == Lateral::volume && !has_volume) {
    io::reject("the record does not have the reading that {} names", io::option("lateral"));
  }
  return options.lateral.value_or(has_radial   ? Lateral::radial
                                  : has_volume ? Lateral::volume
                                               : Lateral::none);
}

Estimate reading_at(const Channel& channel, std::size_t i) {
  if (channel.empty()) return undetermined("the record has no cell pressure");
  return {channel[i], 2 * std::max(uncertainty_of(channel), wander_of(channel.values))};
}

void add_peak(const TriaxialRecord& record, std::size_t peak, TriaxialResult& result) {
  const std::vector<double>& q = record.deviator.values;
  const Channel& strain = record.axial_strain;
  result.cell_pressure = reading_at(record.cell_pressure, 0);
  result.cell_pressure_at_peak = reading_at(record.cell_pressure, peak);
  result.peak_deviator = peak_of(record.deviator, q.size());
  // On a flat peak, any reading within the error of the highest could be the true one.
  double spread = 0;
  for (std::size_t i = 0; i < q.size(); ++i) {
    if (q[i] < q[peak] - result.peak_deviator.error) continue;
    spread = std::max(spread, std::abs(strain[i] - strain[peak]));
  }
  result.strain_at_peak = {strain[peak] - strain[0],
                           std::hypot(spread, 2.8 * uncertainty_of(strain))};
}

/// The straight start of first loading, past any toe and before the first loop.
std::vector<std::size_t> initial_stretch(const FitSetting& setting, const LoadingCurve& curve,
                                         std::size_t first, std::span<const std::size_t> readings) {
  const auto straight_part = [&](std::span<const std::size_t> part) {
    return straight_count(setting.record, setting.gauge, part, setting.correlations);
  };
  // The sharp bend near the peak would pass for scatter, so the lower half is tried first.
  const std::size_t half = std::max(curve.reaching(0.5), first + 1);
  std::span<const std::size_t> branch = readings.subspan(first, half - first + 1);
  std::size_t count = straight_part(branch);
  if (count == branch.size() && count >= 5) {
    branch = readings.subspan(first);
    if (straight_part(branch) == branch.size()) count = branch.size();
  }
  return {branch.begin(), branch.begin() + count};
}

/// ε/σ3 under the cell pressure alone.
Estimate cell_compliance_of(const TriaxialRecord& record, const Estimate& cell_pressure) {
  if (record.drainage == Drainage::undrained) {
    return undetermined("Farzin's construction is for drained tests");
  }
  if (!record.cell_strain.known()) {
    return undetermined("Farzin's construction needs the axial strain under the cell pressure (" +
                        io::option("cell-strain") + ")");
  }
  if (!(cell_pressure.value > 0))
    return undetermined("Farzin's construction needs a cell pressure");
  return quotient(record.cell_strain, cell_pressure);
}

/// The tangent, drawn back through the strain of the cell pressure, cuts the stress axis at 2νσ3.
Estimate intercept_ratio(const Estimate& cell_compliance, const Estimate& modulus) {
  return derive({cell_compliance, modulus},
                [](auto v) { return intercept_poissons_ratio(1 - v[0] * v[1], 1); });
}

std::vector<Tangent> tangents_of(const FitSetting& setting, const LoadingCurve& curve,
                                 std::span<const std::size_t> readings,
                                 const Estimate& cell_compliance) {
  std::vector<Tangent> tangents;
  std::size_t previous = 0;
  for (int tenth = 1; tenth <= 9; ++tenth) {
    const std::size_t first = std::max<std::size_t>(curve.reaching(0.1 * tenth - 0.04), 1) - 1;
    const std::size_t last = std::max(curve.reaching(0.1 * tenth + 0.04), first + 1);
    if (last == previous) continue;
    previous = last;
    const ElasticResult slopes = apparent_constants(
        setting.record, setting.fit(readings.subspan(first, last - first + 1)), {});
    const Estimate compliance = slopes.stretch.lines.slopes[Stretch::axial];
    const Estimate modulus = compliance.value > 0
                                 ? modulus_from(compliance)
                                 : undetermined("the axial strain does not follow the load");
    tangents.push_back({slopes.deviator, modulus, slopes.poissons_ratio,
                        intercept_ratio(cell_compliance, modulus)});
  }
  return tangents;
}

/// The first reading, the ends of each unloading, and where the curve has all but levelled off.
std::vector<std::size_t> turns_of(const std::vector<Unloading>& unloadings, std::size_t near_peak) {
  std::vector<std::size_t> turns{0};
  for (const auto& [top, bottom] : unloadings) turns.insert(turns.end(), {top, bottom});
  if (near_peak > turns.back()) turns.push_back(near_peak);
  return turns;
}

/// The straight start and the initial modulus, each with an interval that takes in the other.
void add_start(const FitSetting& setting, const LoadingCurve& curve,
               std::span<const std::size_t> readings, TriaxialResult& result) {
  const std::vector<std::size_t> start =
      initial_stretch(setting, curve, result.bedding.toe_end, readings);
  Stretch stretch = setting.fit(start);
  const Estimate compliance = stretch.lines.slopes[Stretch::axial];
  Estimate& initial = result.initial_tangent_modulus;
  if (start.back() == readings.back() && start.size() >= 5 && compliance.value > 0) {
    initial = modulus_from(compliance);
  } else if (result.bedding.strain.known()) {
    initial = result.bedding.modulus;
  } else {
    initial = initial_tangent_modulus(curve);
    const double farthest =
        initial.value + std::copysign(initial.error, initial.value * compliance.value - 1);
    if (initial.error < initial.value / 4) allow_for_start(1 / farthest, stretch);
  }
  result.initial_loading = elastic_constants(setting, std::move(stretch), start);

  Estimate& hyperbolic = result.hyperbola.initial_modulus;
  const double gap = std::abs(hyperbolic.value - initial.value);
  if (gap > std::hypot(hyperbolic.error, initial.error)) {
    result.hyperbola.shape_error = (gap + initial.error) / hyperbolic.value;
    hyperbolic.error = std::hypot(hyperbolic.error, gap + initial.error);
  }
}

/// The moduli of first loading change with the reading that it is counted from.
void allow_for_uncertain_start(const LoadingCurve& curve, std::size_t readings,
                               TriaxialResult& result) {
  if (readings == 0 || curve.reaching(0.5) <= readings) return;
  LoadingCurve later = curve;
  for (Channel* channel : {&later.deviator, &later.strain})
    *channel = slice(*channel, readings, channel->size() - 1);
  const auto widen = [](Estimate& modulus, const Estimate& other) {
    if (other.known()) modulus.error = std::hypot(modulus.error, other.value - modulus.value);
  };
  widen(result.secant_modulus_50, secant_modulus_50(later, result.peak_deviator.error));
  widen(result.initial_tangent_modulus, initial_tangent_modulus(later));
}

/// Whether the load has fallen off its peak, with the specimen still shortening, before this cycle.
bool follows_failure(const TriaxialRecord& record, std::size_t peak, Unloading unloading) {
  const std::size_t top = unloading.top;
  const bool is_same_stage = record.cell_pressure.empty() ||
                             record.drainage == Drainage::undrained ||
                             record.cell_pressure[top] >= 0.9 * record.cell_pressure[peak];
  return top > peak && is_same_stage && record.deviator[top] < 0.9 * record.deviator[peak] &&
         record.axial_strain[top] > record.axial_strain[peak];
}

}  // namespace

TriaxialResult interpret_triaxial(const TriaxialRecord& record, const TriaxialOptions& options) {
  check_record(record, options);
  const Lateral gauge = choose_lateral(record, options);
  const std::vector<Unloading> unloadings =
      options.unloadings ? *options.unloadings : find_unloadings(record, options.least_drop);
  if (unloadings.size() > cycle_limit) {
    io::reject("the test has more cycles than the limit of {}", cycle_limit);
  }
  const std::size_t end = record.drainage == Drainage::undrained
                              ? record.deviator.size()
                              : first_leg_end(record.deviator, record.cell_pressure);
  const std::vector<std::size_t> readings =
      first_loading_readings(record.deviator, unloadings, end);
  if (readings.size() < 2) {
    io::reject(
        "the deviator never rises above its first reading at the first cell pressure; {} sets the "
        "start",
        io::option("rows"));
  }
  LoadingCurve curve{pick(record.deviator, readings), pick(record.axial_strain, readings)};
  if (record.deviator.size() >= 20) {
    curve.deviator_noise = uncertainty_of(record.deviator);
    curve.strain_noise = uncertainty_of(record.axial_strain);
  }
  const FitSetting setting{
      record, options, gauge,
      correlations_of(record, gauge, turns_of(unloadings, readings[curve.reaching(0.97)]))};
  curve.correlation = setting.correlations[Stretch::axial];

  TriaxialResult result{.is_staged = end < record.deviator.size()};
  const std::vector<double>& loads = record.deviator.values;
  const std::size_t peak = std::ranges::max_element(loads) - loads.begin();
  add_peak(record, peak, result);
  const double peak_error = result.peak_deviator.error;
  result.bedding = find_bedding(curve);
  const bool has_toe = result.bedding.strain.known();
  result.secant_modulus_50 = secant_modulus_50(curve, peak_error);
  result.bedded_secant_modulus_50 = secant_modulus_50(curve, peak_error, result.bedding.strain);
  result.hyperbola = fit_hyperbola(curve, has_toe ? result.bedding.strain.value : 0, peak_error);

  add_start(setting, curve, readings, result);

  const Estimate cell_compliance = cell_compliance_of(record, result.cell_pressure);
  result.intercept_poissons_ratio =
      intercept_ratio(cell_compliance, result.initial_tangent_modulus);
  result.intercept_corrected =
      correct_intercept(record, result.initial_tangent_modulus, cell_compliance);
  result.tangents = tangents_of(setting, curve, readings, cell_compliance);
  for (const Unloading& unloading : unloadings) {
    result.cycles.push_back(interpret_cycle(setting, unloading));
    result.cycles.back().is_after_failure = follows_failure(record, peak, unloading);
  }
  allow_for_uncertain_start(curve, record.start_uncertainty, result);
  review(record, curve, result);
  result.recommended = recommend(result);
  result.strength = find_strength(record, result.peak_deviator);
  result.strength.secant_modulus_50 =
      has_toe ? result.bedded_secant_modulus_50 : result.secant_modulus_50;
  if (options.poissons_ratio && gauge != Lateral::none) {
    result.warnings.emplace_back(
        fmt::format("ν is measured, so {} was not used for shear; {} would use it",
                    io::option("poissons-ratio"), io::option("lateral", {"none"})));
  }
  return result;
}

void mark_unloadings(const TriaxialResult& result, RawLog& raw) {
  for (const Cycle& cycle : result.cycles) {
    mark_phase(raw.phases, {PhaseKind::unloading, raw.record_start + cycle.unloading.top,
                            raw.record_start + cycle.unloading.bottom});
  }
}

}  // namespace platen::lab
