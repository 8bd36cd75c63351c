#include "platen/lab/methods/evidence.h"

#include <algorithm>
#include <utility>

#include "platen/io/front_end.h"
#include "platen/lab/records/pressures.h"

namespace platen::lab {
namespace {

/// From below the softest peat to above the stiffest rock, and steel.
constexpr double least_modulus = 1e4;
constexpr double greatest_modulus = 3e11;
/// No soil is this strong, and no rock or concrete strains this much by half its strength.
constexpr double rock_strength = 1e7;
constexpr double greatest_rock_strain = 0.02;

std::string check_units() {
  return fmt::format("check the units ({}), the size, and the rows of loading ({})",
                     io::option("column", {"ROLE=NAME:UNIT"}), io::option("rows"));
}

/// Whether the readings clearly give a modulus that no soil or rock has.
bool is_impossible(const Estimate& modulus) {
  return modulus.known() && modulus.error < modulus.value &&
         (modulus.value < least_modulus || modulus.value > greatest_modulus);
}

class Reviewer {
 public:
  explicit Reviewer(std::vector<std::string>& warnings) : warnings_(warnings) {}

  template <typename... Values>
  void warn(bool applies, fmt::format_string<Values...> message, Values&&... values) {
    if (!applies) return;
    const std::string text = fmt::format(message, std::forward<Values>(values)...);
    if (std::ranges::count(warnings_, text) == 0) warnings_.push_back(text);
  }

  void check_moduli(std::initializer_list<Estimate*> moduli) {
    for (Estimate* modulus : moduli) {
      if (modulus->known() && modulus->error >= modulus->value) {
        *modulus = undetermined(
            "its interval is wider than its value: the readings are too few or too noisy");
      } else if (is_impossible(*modulus)) {
        warn(!std::exchange(has_impossible_, true),
             "a modulus of {} was withheld, since no soil or rock has it; {}",
             rounded_stress(modulus->value, 3), check_units());
        *modulus = undetermined("no soil or rock has the modulus that the readings give");
      }
    }
  }

  static void check_ratios(std::initializer_list<Estimate*> ratios) {
    for (Estimate* ratio : ratios) {
      if (!ratio->known() || ratio->error < 0.5) continue;
      *ratio = undetermined("its interval takes in every ν from 0 to 1/2");
    }
  }

 private:
  std::vector<std::string>& warnings_;
  bool has_impossible_ = false;
};

/// Whether one of the two was computed from the other, as εv = ε1 + 2ε3.
bool is_one_reading(const TriaxialRecord& record, std::size_t last) {
  const auto change = [&](const Channel& channel) { return channel[last] - channel[0]; };
  const double axial = change(record.axial_strain);
  return std::abs(axial + 2 * change(record.radial_strain) - change(record.volumetric_strain)) <
         (1e-3 + std::abs(axial)) * std::abs(axial);
}

/// Friction can only hold the ends back, and by no more than all of their widening.
void review_end_gauge(const TriaxialRecord& record, ElasticResult& result, Reviewer& reviewer) {
  constexpr double allowance = 0.05;  // Even smooth ends differ from the middle by this much.
  NayakResult& nayak = result.nayak;
  const Estimate factor = nayak.friction_factor;
  if (!(std::abs(factor.value - 0.5) > 0.5 + allowance + factor.error)) return;
  reviewer.warn(true,
                "the gauge at the platen gives a friction factor outside 0 to 1, which "
                "cannot be; check its sign and unit, or give {} to correct without it",
                io::option("platens"));
  const Estimate none =
      undetermined(fmt::format("the end gauge gives a friction factor of {:.2g}", factor.value));
  nayak = {none, {none, none}, {none, none}};
  if (!record.platens) result.corrected = {none, none};
}

void review_stretch(const TriaxialRecord& record, ElasticResult& result, Reviewer& reviewer) {
  review_end_gauge(record, result, reviewer);
  NayakResult& nayak = result.nayak;
  const bool has_impossible_modulus = is_impossible(result.youngs_modulus);
  reviewer.check_moduli({&result.youngs_modulus, &result.corrected.youngs_modulus,
                         &nayak.by_model.youngs_modulus, &nayak.published.youngs_modulus});
  Reviewer::check_ratios({&result.poissons_ratio, &result.corrected.poissons_ratio,
                          &result.lade_nelson_poissons_ratio, &nayak.by_model.poissons_ratio,
                          &nayak.published.poissons_ratio});
  // K has no bound as ν nears 1/2, so these two stand or fall with E.
  for (Estimate* modulus : {&result.shear_modulus, &result.bulk_modulus}) {
    if (!modulus->known()) continue;
    if (modulus->error >= modulus->value) reviewer.check_moduli({modulus});
    if (has_impossible_modulus) *modulus = result.youngs_modulus;
  }
  reviewer.warn(is_negative(result.poissons_ratio),
                "the readings give a negative ν, which soil and rock do not have: the specimen "
                "may still be consolidating, the membrane may leak, or a gauge may have the "
                "wrong sign ({}). It was left out of the recommended ν and of the laws",
                io::option("sign"));
}

void review_cycles(const TriaxialRecord& record, TriaxialResult& result, Reviewer& reviewer) {
  for (Cycle& cycle : result.cycles) {
    reviewer.check_moduli({&cycle.unload_reload_modulus});
    review_stretch(record, cycle, reviewer);
    reviewer.warn(cycle.poissons_ratio.value > 0.55,
                  "a cycle gives a ν above 1/2: check the sign and the lag of its gauge");
    reviewer.warn(
        cycle.stretch.count < 3,
        "a stretch has only two readings, so its intervals show the resolution and no scatter");
    reviewer.warn(
        cycle.is_after_failure,
        "a cycle comes after failure, so it was left out of the recommended E and the laws");
    const Estimate& secant = cycle.unload_reload_modulus;
    reviewer.warn(!cycle.is_after_failure && !result.is_staged &&
                      secant.value + secant.error < 0.5 * result.secant_modulus_50.value,
                  "a cycle is less than half as stiff as first loading: the ram may have left "
                  "the specimen, or the gauge slipped; {} chooses the readings",
                  io::option("unloading"));
  }
}

void review_cell_pressure(const TriaxialRecord& record, TriaxialResult& result,
                          Reviewer& reviewer) {
  Estimate& pressure = result.cell_pressure;
  const double logged = record.logged_cell_pressure.value_or(0);
  const double peak = result.peak_deviator.value;
  if (logged > std::max(0.02 * peak, 5 * pressure.error) && pressure.value < 0.05 * logged) {
    reviewer.warn(true,
                  "the cell pressure is {} at the start of shear, though the log reaches "
                  "{}: shear may start later ({}), or the pressure may be another ({})",
                  rounded_stress(pressure.value, 3), rounded_stress(logged, 3), io::option("rows"),
                  io::option("cell-pressure"));
  } else if (pressure.value + pressure.error < -0.02 * std::abs(peak)) {
    reviewer.warn(true,
                  "the effective cell pressure would be {}; check the pore pressure and the signs "
                  "({}), or give {}",
                  rounded_stress(pressure.value, 3), io::option("sign"),
                  io::option("cell-pressure"));
    pressure = undetermined("it would be negative");
  }
  const double squeeze = result.cell_pressure_at_peak.value - pressure.value;
  reviewer.warn(record.drainage != Drainage::undrained && !result.is_staged &&
                    std::abs(squeeze) > 0.25 * (peak - record.deviator[0]),
                "the cell pressure changes with the load, so E50, the tangents and the hyperbola "
                "are slopes along that path, and not Young's modulus; if this is consolidation, "
                "give the rows of shear with {}",
                io::option("rows"));
}

void review_first_loading(const TriaxialRecord& record, const LoadingCurve& curve,
                          TriaxialResult& result, Reviewer& reviewer) {
  const std::size_t early = std::max<std::size_t>(curve.reaching(0.5), 1) - 1;
  reviewer.warn(early < 3,
                "the start is too coarse: between the first reading and half the peak "
                "there {}, so E50 and the initial modulus are rough",
                early == 0   ? "is no other"
                : early == 1 ? "is one other"
                             : "are two others");
  reviewer.warn(result.bedding.strain.known(),
                "bedding error: the curve has a soft toe of {:.3g} % strain. It is left "
                "out of the initial modulus and the hyperbola; E50 is given with and "
                "without it",
                100 * result.bedding.strain.value);
  reviewer.warn(
      result.bedding.keeps_stiffening,
      "the curve stiffens well into the loading, as closing cracks or a rising mean stress "
      "make it; this was not corrected as bedding");
  reviewer.warn(starts_soft(result),
                "the initial modulus is below E50, so the start of the record is not the "
                "specimen's elastic one: it may be seating or consolidation; {} sets the start",
                io::option("rows"));
  reviewer.warn(result.hyperbola.shape_error > 0.1,
                "the curve is no hyperbola, so the hyperbola's Ei is not its initial modulus; the "
                "interval takes in both");
  reviewer.warn(result.is_staged,
                "the cell pressure is changed during the test; E50, the tangents and the hyperbola "
                "are those of the first pressure");
  reviewer.warn(result.strain_at_peak.value > 0.98 * extent(record.axial_strain.values),
                "loading stops at the highest reading, so the peak may not be the strength");

  const Estimate& secant =
      result.bedding.strain.known() ? result.bedded_secant_modulus_50 : result.secant_modulus_50;
  const double half_strain = curve.rise() / 2 / secant.value;
  const bool is_rock = curve.rise() > rock_strength;
  reviewer.warn(half_strain > (is_rock ? greatest_rock_strain : 0.1) || half_strain < 1e-5,
                "half the peak comes at a strain of {:.2g} %, which is unlike any {}; {}",
                100 * half_strain, is_rock ? "rock or concrete" : "ordinary soil", check_units());
  reviewer.warn(record.is_stroke && (is_rock || secant.value > 1e9),
                "the axial reading is the machine's travel. On so stiff a specimen much of it is "
                "the frame's, and the moduli may be far too low; use gauges on the specimen ({})",
                io::option("column"));
}

void review_correction(const TriaxialRecord& record, const TriaxialResult& result,
                       Reviewer& reviewer) {
  const ElasticResult& start = result.initial_loading;
  const auto has_correction = [](const ElasticResult& r) {
    return r.corrected.youngs_modulus.known();
  };
  const bool is_corrected =
      has_correction(start) || std::ranges::any_of(result.cycles, has_correction);
  reviewer.warn(is_corrected && !record.platens && record.radial_strain_end.empty(),
                "the platens were assumed rough for the FE correction; {} says otherwise",
                io::option("platens"));
  reviewer.warn(is_corrected && record.platens != Platens::smooth &&
                    !record.volumetric_strain.empty() &&
                    start.stretch.lateral_gauge == Lateral::radial &&
                    is_one_reading(record, start.stretch.last),
                "εv equals ε1 + 2ε3, so only one was measured. The FE correction took it to be the "
                "radial strain; if it was the volume, give {}",
                io::option("lateral", {"volume"}));
}

}  // namespace

bool is_negative(const Estimate& estimate) { return estimate.value + estimate.error < -1e-6; }

bool is_credible_ratio(const Estimate& ratio) {
  return ratio.known() && !is_negative(ratio) && ratio.value - ratio.error < 0.52;
}

bool starts_soft(const TriaxialResult& result) {
  const Estimate& initial = result.initial_tangent_modulus;
  const Estimate& secant = result.secant_modulus_50;
  return initial.value + initial.error < 0.9 * (secant.value - secant.error);
}

void review(const TriaxialRecord& record, const LoadingCurve& curve, TriaxialResult& result) {
  Reviewer reviewer(result.warnings);
  reviewer.warn(
      record.drainage == Drainage::undrained,
      "the test is undrained: its moduli are undrained ones (Eu), not those of the skeleton");
  review_cell_pressure(record, result, reviewer);
  review_first_loading(record, curve, result, reviewer);
  const bool has_impossible_secant = is_impossible(result.secant_modulus_50);
  reviewer.check_moduli({&result.secant_modulus_50, &result.bedded_secant_modulus_50,
                         &result.initial_tangent_modulus,
                         &result.intercept_corrected.youngs_modulus});
  if (has_impossible_secant) {
    const Estimate none = result.secant_modulus_50;
    result.hyperbola = {none, none, none};
    for (Tangent& tangent : result.tangents) tangent.modulus = none;
  }
  Reviewer::check_ratios(
      {&result.intercept_poissons_ratio, &result.intercept_corrected.poissons_ratio});
  reviewer.warn(
      is_negative(result.intercept_poissons_ratio),
      "Farzin's ν is negative: the strain under the cell pressure was not all elastic ({})",
      io::option("cell-strain"));
  for (Tangent& tangent : result.tangents) {
    if (tangent.modulus.error >= tangent.modulus.value) reviewer.check_moduli({&tangent.modulus});
    Reviewer::check_ratios({&tangent.poissons_ratio, &tangent.intercept_poissons_ratio});
  }
  review_stretch(record, result.initial_loading, reviewer);
  review_cycles(record, result, reviewer);
  review_correction(record, result, reviewer);
}

void review(PlateResult& result) {
  Reviewer reviewer(result.warnings);
  Estimate& first = result.first_loading.modulus;
  Estimate& second = result.second_loading.modulus;
  reviewer.check_moduli({&first, &second});
  if (!first.known() || !second.known())
    result.strain_modulus_ratio = first.known() ? second : first;
  reviewer.warn(second.value + second.error < 0.9 * (first.value - first.error),
                "Ev2 is below Ev1, though ground is stiffer on reloading: the dial may "
                "have been moved, or the ground has failed; {} chooses the readings",
                io::option("rows"));
  for (StepResult& step : result.steps) {
    reviewer.check_moduli({&step.plate_modulus, &step.youngs_modulus, &step.tangent_modulus});
    if (step.layer_modulus) reviewer.check_moduli({&*step.layer_modulus});
    if (step.in_situ) Reviewer::check_ratios({&step.in_situ->poissons_ratio});
  }
}

void review(Laws& laws) {
  Reviewer reviewer(laws.warnings);
  reviewer.warn(laws.youngs_modulus.error >= laws.youngs_modulus.value,
                "the moduli differ so much that the interval of their mean is wider than its "
                "value; interpret one soil and one pressure at a time, or choose a {}",
                io::option("law"));
  reviewer.warn(
      is_negative(laws.power.modulus_exponent) || is_negative(laws.duncan_chang.modulus_exponent),
      "the modulus falls as the pressure rises, which no law here allows; the tests may be "
      "of different soils, or the specimen damaged");
}

}  // namespace platen::lab
