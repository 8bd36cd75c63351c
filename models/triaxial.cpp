#include "platen/models/triaxial.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/models/gauges.h"
#include "platen/models/readings.h"
#include "platen/models/specimen.h"

namespace platen::models {
namespace {

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// A solution beside the uniform state under the same stresses.
struct Comparison {
  Comparison(const TriaxialCase& specimen, const SpecimenState& state)
      : axial_stress(specimen.load.axial_stress.value_or(state.axial_stress)),
        axial_strain(specimen.load.axial_strain.value_or(state.axial_strain)),
        modulus(elastic_constants(specimen.material).vertical_modulus),
        stress_scale(std::max(std::abs(axial_stress), std::abs(specimen.load.cell_pressure))),
        strain_scale(stress_scale / modulus),
        uniform(uniform_strain(specimen, axial_stress)) {}

  /// 1/strain, or NaN for a strain that is lost in round-off.
  double inverse(double strain) const {
    return std::abs(strain) > 1e-9 * strain_scale ? 1 / strain : not_a_number;
  }

  double axial_stress;
  double axial_strain;
  double modulus;
  double stress_scale;
  double strain_scale;
  solver::Voigt uniform;
};

void read_load_and_shortening(const TriaxialCase& specimen, const SpecimenState& state,
                              const Comparison& found, Readings& readings, TriaxialResult& result) {
  if (specimen.load.axial_stress) {
    readings.add_given(result.axial_stress, found.axial_stress);
    readings.add_global(result.axial_strain, found.axial_strain, found.strain_scale);
  } else {
    readings.add_global(result.axial_stress, found.axial_stress, found.stress_scale);
    readings.add_given(result.axial_strain, found.axial_strain);
  }
  readings.add_global(result.overall_axial_strain, state.overall_axial_strain, found.strain_scale);
  readings.add(result.volumetric_strain, state.volumetric_strain, found.strain_scale, 1);
  readings.last().noise *= 4;

  const double uniform = found.uniform[solver::axial];
  const double per_uniform = found.inverse(uniform);
  readings.add_global(result.eta, found.axial_strain * per_uniform,
                      found.strain_scale * std::abs(per_uniform));
  const double per_strain = found.inverse(found.axial_strain);
  const double apparent = std::isnan(per_uniform) ? not_a_number : uniform * per_strain;
  readings.add_global(result.apparent_modulus, found.modulus * apparent, 0);
  // These two are as ill-conditioned as a strain in them is small, and are excused accordingly.
  const double conditioning =
      found.strain_scale * std::max(std::abs(per_strain), std::abs(per_uniform));
  readings.last().noise *= conditioning;
  for (const int back : {0, 1})
    readings.last(back).allowed_error *= std::max(1.0, 1e-3 * conditioning);
}

void read_widening(const TriaxialCase& specimen, const Comparison& found, Readings& readings,
                   TriaxialResult& result) {
  const double radius = specimen.diameter / 2;
  const Point middle{radius, specimen.height / 2};
  const auto radial_strain = [radius](const Sample& sample) { return -sample.u_r / radius; };
  readings.add_at(&result.radial_strain_mid, middle, radial_strain, found.strain_scale,
                  Readings::displacement_allowance);
  const double per_uniform = found.inverse(found.uniform[solver::radial]);
  const double conditioning = found.strain_scale * std::abs(per_uniform);
  readings.add_at(
      &result.beta, middle,
      [&](const Sample& sample) { return radial_strain(sample) * per_uniform; }, 1,
      Readings::displacement_allowance * std::max(1.0, 1e-2 * conditioning), conditioning);
}

void read_end(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
              int end, Readings& readings, EndResult& result) {
  const Platen& platen = end == 0 ? specimen.top : specimen.bottom;
  const double radius = specimen.diameter / 2;
  const Point rim{radius, end * specimen.height};
  const double per_uniform = found.inverse(found.uniform[solver::radial]);
  readings.add_at(
      &result.radial_strain, rim, [&](const Sample& sample) { return -sample.u_r / radius; },
      found.strain_scale, Readings::displacement_allowance);
  readings.add_at(
      &result.friction_factor, rim,
      [&](const Sample& sample) { return 1 + sample.u_r / radius * per_uniform; }, 1,
      Readings::unchecked, found.strain_scale * std::abs(per_uniform));

  if (platen.contact == Platen::Contact::coulomb && platen.friction_coefficient > 0) {
    add_stick_radius(readings, result.stick_radius, state.ends[end], radius);
  } else {
    const bool is_held = platen.contact == Platen::Contact::rough ||
                         (platen.contact == Platen::Contact::balla && platen.friction_factor == 1);
    readings.add_given(result.stick_radius, is_held ? radius : 0);
  }
}

void read_gauges(const TriaxialCase& specimen, const SpecimenState& state, const Comparison& found,
                 Readings& readings, TriaxialResult& result) {
  const double radius = specimen.diameter / 2;
  if (const auto& length = specimen.gauges.length) {
    const double gap = std::max(specimen.height - *length, 0.0) / 2;
    // The gauge slides with the upper point's neighbours, so that the error of each end shows.
    const auto strain = [&](const Sample& upper) {
      const Point lower{upper.point.r, specimen.height - upper.point.z};
      return (upper.u_z - state.field.at(lower).value().u_z) / *length;
    };
    const double scale = found.strain_scale * std::max(1.0, 2 * radius / *length);
    readings.add_at(&result.local_axial_strain, {radius, gap}, strain, scale,
                    Readings::displacement_allowance);
    const double per_uniform = found.inverse(found.uniform[solver::axial]);
    readings.add_at(
        &result.local_eta, {radius, gap},
        [&](const Sample& upper) { return strain(upper) * per_uniform; },
        scale * std::abs(per_uniform), Readings::unchecked);
  }
  if (specimen.gauges.uniformity) {
    const double cell = specimen.load.cell_pressure;
    const double departure =
        largest_departure(state.field, specimen.height, {cell, cell, found.axial_stress, 0});
    readings.add(result.stress_nonuniformity, departure / found.stress_scale, 1,
                 Readings::stress_allowance);
    // The maximum moves, so the stresses along the top of the zone stand in for its neighbours.
    readings.last().noise *= 100;
    for (int i = 0; i <= 16; ++i) {
      for (const double stress : state.field.at({radius * i / 16, specimen.height / 3})->stress) {
        readings.last().nearby.push_back(stress / found.stress_scale);
      }
    }
  }
}

void explain(const TriaxialCase& specimen, const SpecimenState& state, TriaxialResult& result) {
  if (!result.eta.is_defined()) {
    result.warnings.emplace_back(
        "eta and apparent_modulus are undefined: under these stresses a uniform specimen keeps its "
        "height");
  } else if (!result.apparent_modulus.is_defined()) {
    result.warnings.emplace_back("apparent_modulus is infinite: the axial strain is zero");
  }
  if (!result.beta.is_defined()) {
    result.warnings.emplace_back(
        "beta and friction_factor are undefined: under these stresses a uniform specimen keeps its "
        "diameter");
  }
  if (specimen.gauges.uniformity && !result.stress_nonuniformity.is_defined()) {
    result.warnings.emplace_back("stress_nonuniformity is undefined: there is no load");
  }
  if (specimen.top.contact == Platen::Contact::coulomb) {
    warn_of_pull(state.ends[0], "top platen", result.warnings);
  }
  if (specimen.bottom.contact == Platen::Contact::coulomb) {
    warn_of_pull(state.ends[1], "bottom platen", result.warnings);
  }
  if (std::abs(result.axial_strain.value) > 0.1) {
    result.warnings.push_back(
        fmt::format("the axial strain is {:.3g} %, and the theory is for small strains",
                    100 * result.axial_strain.value));
  }
}

}  // namespace

TriaxialResult solve(const TriaxialCase& specimen) {
  validate(specimen);
  TriaxialResult result;
  Specimen model(specimen);
  SpecimenState latest;
  SpecimenState kept;
  const auto evaluate = [&](solver::Resolution resolution) {
    latest = model.solve(resolution);
    const Comparison found(specimen, latest);
    Readings readings(latest.field, specimen.accuracy.tolerance,
                      {found.strain_scale * specimen.diameter / 2, found.stress_scale},
                      latest.unsettled);
    readings.excuse_near(model.stick_boundaries());
    read_load_and_shortening(specimen, latest, found, readings, result);
    read_widening(specimen, found, readings, result);
    read_end(specimen, latest, found, 0, readings, result.top);
    read_end(specimen, latest, found, 1, readings, result.bottom);
    read_gauges(specimen, latest, found, readings, result);
    readings.add_probes(specimen.probes, result.probes);
    if (specimen.top.contact == Platen::Contact::coulomb) readings.add_tractions(result.tractions);
    if (specimen.accuracy.whole_field) readings.add_whole_field();
    if (!model.stick_boundaries().empty()) readings.expect_fall_of(fall_under_friction);
    return readings.take();
  };
  const solver::Refined refined =
      solver::refine(specimen.accuracy, evaluate, [&] { kept = latest; });
  result.field = kept.field;
  conclude(refined, specimen.accuracy, result);
  explain(specimen, kept, result);
  if (specimen.gauges.modulus_error) find_minimum_slenderness(specimen, result);
  return result;
}

}  // namespace platen::models
