#include "platen/lab/methods/triaxial.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/error.h"
#include "platen/lab/methods/elastic.h"
#include "platen/lab/methods/formulas.h"
#include "platen/lab/records/shear.h"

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
      throw io::InputError(
          fmt::format("readings {} to {} are no unloading; expected a fall of the deviator within "
                      "readings {} to {}",
                      top + 1, bottom + 1, free_from + 1, count));
    }
    free_from = bottom;
  }
}

/// Whether one of the two was computed from the other, as εv = ε1 + 2ε3.
bool is_one_reading(const TriaxialRecord& record, std::size_t last) {
  const auto change = [&](const Channel& channel) { return channel[last] - channel[0]; };
  const double axial = change(record.axial_strain);
  return std::abs(axial + 2 * change(record.radial_strain) - change(record.volumetric_strain)) <
         (1e-3 + std::abs(axial)) * std::abs(axial);
}

Lateral choose_lateral(const TriaxialRecord& record, const TriaxialOptions& options) {
  const bool has_radial = !record.radial_strain.empty();
  const bool has_volume = !record.volumetric_strain.empty();
  if (options.lateral == Lateral::radial ? !has_radial
                                         : options.lateral == Lateral::volume && !has_volume) {
    throw io::InputError("the record does not have the reading that --lateral names");
  }
  return options.lateral.value_or(has_radial   ? Lateral::radial
                                  : has_volume ? Lateral::volume
                                               : Lateral::none);
}

Estimate reading_at(const Channel& channel, std::size_t i) {
  if (channel.empty()) return undetermined("the record has no cell pressure");
  return {channel[i], 2 * uncertainty_of(channel)};
}

void add_peak(const TriaxialRecord& record, TriaxialResult& result) {
  const std::vector<double>& q = record.deviator.values;
  const Channel& strain = record.axial_strain;
  const std::size_t peak = std::max_element(q.begin(), q.end()) - q.begin();
  result.cell_pressure = reading_at(record.cell_pressure, 0);
  result.cell_pressure_at_peak = reading_at(record.cell_pressure, peak);
  result.peak_deviator = peak_of(record.deviator, q.size());
  // On a flat peak, any reading within the error of the highest could be the true one.
  double doubt = 0;
  for (std::size_t i = 0; i < q.size(); ++i) {
    if (q[i] < q[peak] - result.peak_deviator.error) continue;
    doubt = std::max(doubt, std::abs(strain[i] - strain[peak]));
  }
  result.strain_at_peak = {strain[peak] - strain[0],
                           std::hypot(doubt, 2.8 * uncertainty_of(strain))};
}

/// The straight start of first loading, past any toe and before the first loop.
std::vector<std::size_t> initial_stretch(const TriaxialRecord& record, Lateral gauge,
                                         const LoadingCurve& curve, std::size_t first,
                                         std::span<const std::size_t> readings) {
  // The sharp bend near the peak would pass for scatter, so the lower half is tried first.
  const std::size_t half = std::max(curve.reaching(0.5), first + 1);
  std::span<const std::size_t> branch = readings.subspan(first, half - first + 1);
  std::size_t count = straight_count(record, gauge, branch);
  if (count == branch.size() && count >= 5) {
    branch = readings.subspan(first);
    if (straight_count(record, gauge, branch) == branch.size()) count = branch.size();
  }
  return {branch.begin(), branch.begin() + count};
}

/// ε/σ3 under the cell pressure alone.
Estimate cell_compliance_of(const TriaxialRecord& record, const Estimate& cell_pressure) {
  if (record.drainage == Drainage::undrained) {
    return undetermined("Farzin's construction is for drained tests");
  }
  if (!record.cell_strain.known()) {
    return undetermined(
        "Farzin's construction needs the axial strain under the cell pressure (--cell-strain)");
  }
  if (!(cell_pressure.value > 0))
    return undetermined("Farzin's construction needs a cell pressure");
  return derive({record.cell_strain, cell_pressure}, [](auto v) { return v[0] / v[1]; });
}

/// The tangent, drawn back through the strain of the cell pressure, cuts the stress axis at 2νσ3.
Estimate intercept_ratio(const Estimate& cell_compliance, const Estimate& modulus) {
  return derive({cell_compliance, modulus},
                [](auto v) { return intercept_poissons_ratio(1 - v[0] * v[1], 1); });
}

std::vector<Tangent> tangents_of(const TriaxialRecord& record, Lateral gauge,
                                 const LoadingCurve& curve, std::span<const std::size_t> readings,
                                 const Estimate& cell_compliance) {
  std::vector<Tangent> tangents;
  std::size_t previous = 0;
  for (int tenth = 1; tenth <= 9; ++tenth) {
    const std::size_t first = std::max<std::size_t>(curve.reaching(0.1 * tenth - 0.04), 1) - 1;
    const std::size_t last = std::max(curve.reaching(0.1 * tenth + 0.04), first + 1);
    if (last == previous) continue;
    previous = last;
    const ElasticResult slopes = apparent_constants(
        record, fit_stretch(record, gauge, readings.subspan(first, last - first + 1)), {});
    const Estimate compliance = slopes.stretch.lines.slopes[Stretch::axial];
    const Estimate modulus = compliance.value > 0
                                 ? derive({compliance}, [](auto c) { return 1 / c[0]; })
                                 : undetermined("the axial strain does not follow the load");
    tangents.push_back({slopes.deviator, modulus, slopes.poissons_ratio,
                        intercept_ratio(cell_compliance, modulus)});
  }
  return tangents;
}

void add_warnings(const TriaxialRecord& record, const LoadingCurve& curve, TriaxialResult& result) {
  const auto warn = [&](bool applies, std::string text) {
    if (applies) result.warnings.push_back(std::move(text));
  };
  warn(record.drainage == Drainage::undrained,
       "the test is undrained: its moduli are undrained ones (Eu), not those of the skeleton");
  const std::size_t early = std::max<std::size_t>(curve.reaching(0.5), 1) - 1;
  warn(early < 3,
       fmt::format("the start is too coarse: between the first reading and half the peak there {}, "
                   "so E50 and the initial modulus are rough",
                   early == 0   ? "is no other"
                   : early == 1 ? "is one other"
                                : "are two others"));
  warn(result.bedding.strain.known(),
       fmt::format(
           "bedding error: the curve has a soft toe of {:.3g} % strain. It is left out of the "
           "initial modulus and the hyperbola; E50 is given with and without it",
           100 * result.bedding.strain.value));
  warn(result.bedding.keeps_stiffening,
       "the curve stiffens well into the loading, as closing cracks or a rising mean stress make "
       "it; "
       "this was not corrected as bedding");
  warn(
      result.is_staged,
      "the cell pressure is changed during the test; E50, the tangents and the hyperbola are those "
      "of the first pressure");
  warn(result.strain_at_peak.value > 0.98 * extent(record.axial_strain.values),
       "loading stops at the highest reading, so the peak may not be the strength");

  bool is_corrected = result.initial_loading.corrected.youngs_modulus.known();
  bool is_inelastic = false;
  bool is_scant = false;
  for (const Cycle& cycle : result.cycles) {
    is_corrected = is_corrected || cycle.corrected.youngs_modulus.known();
    is_inelastic =
        is_inelastic || cycle.poissons_ratio.value < 0 || cycle.poissons_ratio.value > 0.55;
    is_scant = is_scant || cycle.stretch.count < 3;
  }
  warn(is_inelastic, "a cycle gives a ν outside 0 to 1/2: check the sign and the lag of its gauge");
  warn(is_scant,
       "a stretch has only two readings, so its intervals show the resolution and no scatter");
  warn(is_corrected && !record.platens && record.radial_strain_end.empty(),
       "the platens were assumed rough for the FE correction; --platens says otherwise");
  warn(is_corrected && record.platens != Platens::smooth && !record.volumetric_strain.empty() &&
           result.initial_loading.stretch.lateral_gauge == Lateral::radial &&
           is_one_reading(record, result.initial_loading.stretch.last),
       "εv equals ε1 + 2ε3, so only one was measured. The FE correction took it to be the radial "
       "strain; if it was the volume, give --lateral volume");
}

}  // namespace

TriaxialResult interpret_triaxial(const TriaxialRecord& record, const TriaxialOptions& options) {
  check_record(record, options);
  const Lateral gauge = choose_lateral(record, options);
  const std::vector<Unloading> unloadings =
      options.unloadings ? *options.unloadings : find_unloadings(record, options.least_drop);
  if (unloadings.size() > cycle_limit) {
    throw io::InputError(fmt::format("the test has more cycles than the limit of {}", cycle_limit));
  }
  const std::size_t end = record.drainage == Drainage::undrained
                              ? record.deviator.size()
                              : first_leg_end(record.deviator, record.cell_pressure);
  const std::vector<std::size_t> readings =
      first_loading_readings(record.deviator, unloadings, end);
  if (readings.size() < 2) {
    throw io::InputError(
        "the deviator never rises above its first reading at the first cell pressure");
  }
  LoadingCurve curve{pick(record.deviator, readings), pick(record.axial_strain, readings)};
  if (record.deviator.size() >= 20) {
    curve.deviator_noise = uncertainty_of(record.deviator);
    curve.strain_noise = uncertainty_of(record.axial_strain);
  }

  TriaxialResult result{.is_staged = end < record.deviator.size()};
  add_peak(record, result);
  const double peak_error = result.peak_deviator.error;
  result.bedding = find_bedding(curve);
  const bool has_toe = result.bedding.strain.known();
  result.secant_modulus_50 = secant_modulus_50(curve, peak_error);
  result.bedded_secant_modulus_50 = secant_modulus_50(curve, peak_error, result.bedding.strain);
  result.hyperbola = fit_hyperbola(curve, has_toe ? result.bedding.strain.value : 0, peak_error);

  const std::vector<std::size_t> start =
      initial_stretch(record, gauge, curve, result.bedding.toe_end, readings);
  result.initial_loading = elastic_constants(record, gauge, start, options.poissons_ratio);
  const Estimate compliance = result.initial_loading.stretch.lines.slopes[Stretch::axial];
  if (start.back() == readings.back() && start.size() >= 5 && compliance.value > 0) {
    result.initial_tangent_modulus = derive({compliance}, [](auto c) { return 1 / c[0]; });
  } else {
    result.initial_tangent_modulus =
        has_toe ? result.bedding.modulus : initial_tangent_modulus(curve);
  }

  const Estimate cell_compliance = cell_compliance_of(record, result.cell_pressure);
  result.intercept_poissons_ratio =
      intercept_ratio(cell_compliance, result.initial_tangent_modulus);
  result.intercept_corrected =
      correct_intercept(record, result.initial_tangent_modulus, cell_compliance);
  result.tangents = tangents_of(record, gauge, curve, readings, cell_compliance);
  for (const Unloading& unloading : unloadings) {
    result.cycles.push_back(interpret_cycle(record, gauge, unloading, options));
  }
  add_warnings(record, curve, result);
  if (options.poissons_ratio && gauge != Lateral::none) {
    result.warnings.emplace_back(
        "ν is measured, so --poissons-ratio was not used; --lateral none would use it");
  }
  return result;
}

}  // namespace platen::lab
