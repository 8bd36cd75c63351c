// Laws that yield, and large strain: uniform specimens in closed form, and bearing capacities.
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <cmath>
#include <numbers>

#include "platen/solver/large_strain.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

constexpr double uniform_tolerance = 1e-4;

models::TriaxialCase uniform_specimen(const models::Law& law, double cell,
                                      const std::vector<double>& strains) {
  models::TriaxialCase specimen =
      sheared_specimen(2, law, models::Platen::Contact::smooth, cell, strains);
  specimen.accuracy.tolerance = uniform_tolerance;
  return specimen;
}

Measure uniform(std::string quantity, Estimate computed, double reference) {
  return relative(std::move(quantity), computed, reference, uniform_tolerance);
}

Check mohr_coulomb_specimen(Bench& bench) {
  // With φ = 30° and ψ = 10°: σ1 = 3σ3 + 2√3·c, and the plastic strains are as 1 to −N.
  const models::MohrCoulomb soil = unit_soil(0.2, 30, 10);
  const double n = (1 + std::sin(soil.dilation_angle)) / (1 - std::sin(soil.dilation_angle));
  const double unconfined = 0.4 * std::numbers::sqrt3;
  const double pushed = 2 + unconfined;
  const double pulled = (1 - unconfined) / 3 - 1;
  const auto stages = bench.solve(uniform_specimen(soil, 1, {0.02, 0.0195, -0.01})).stages;
  const double forward = 0.02 - pushed / 2000;
  const double backward = -0.01 - forward - pulled / 2000;
  return {
      "Mohr–Coulomb soil flows on the edge of compression, unloads, and flows on that of "
      "extension.",
      {uniform("q in compression", stages.at(0).deviator, pushed),
       uniform("εv in compression", stages.at(0).volumetric_strain,
               0.4 * pushed / 2000 + (1 - n) * forward),
       uniform("q after unloading", stages.at(1).deviator, pushed - 1),
       uniform("q in extension", stages.at(2).deviator, pulled),
       uniform("εv in extension", stages.at(2).volumetric_strain,
               0.4 * pulled / 2000 + (1 - n) * forward + (1 - 1 / n) * backward)}};
}

Check von_mises_specimen(Bench& bench) {
  const auto stages =
      bench.solve(uniform_specimen(models::VonMises{1000, 0.3, 1, 50}, 2, {0.02, 0})).stages;
  const double first = (1 + 50 * 0.02) / 1.05;
  const double plastic = 0.02 - first / 1000;
  return {"Von Mises's law hardens linearly, and by as much when the load is reversed.",
          {uniform("q at 2 %", stages.at(0).deviator, first),
           uniform("q back at zero", stages.at(1).deviator, -(first + 50 * plastic) / 1.05)}};
}

/// Drained from p = 1 with M = 1, λ/(1 + e) = 0.05, κ/(1 + e) = 0.01 and ν = 0.25, until the
/// deviator is `last`. The strains follow from p_c = p + q²/p, and dεs/dεv = 2η/(1 − η²) in flow.
std::array<Measure, 2> cam_clay_measures(Bench& bench, const std::string& side,
                                         double preconsolidation, double last) {
  const auto mean = [](double q) { return 1 + q / 3; };
  const auto surface = [&](double q) { return mean(q) + q * q / mean(q); };
  const double half = (preconsolidation - 2) / 6;
  const double first = 0.9 * (half + std::sqrt(half * half + (preconsolidation - 1) / 0.9));
  const double flow = boost::math::quadrature::gauss_kronrod<double, 31>::integrate(
      [&](double q) {
        const double eta = q / mean(q);
        return 0.04 * (1.0 / 3 + 2 * eta - eta * eta / 3) / surface(q) * 2 * eta / (1 - eta * eta);
      },
      first, last);
  const double elastic = 0.01 * std::log(mean(last));
  const double volume = elastic + 0.04 * std::log(surface(last) / preconsolidation);
  const models::CamClay clay{1, 0.1, 0.02, 0.25, 1, preconsolidation};
  const auto end =
      bench.solve(uniform_specimen(clay, 1, {volume / 3 + elastic / 0.6 + flow})).stages.at(0);
  return {uniform("q, " + side, end.deviator, last),
          absolute("εv, " + side, end.volumetric_strain, volume,
                   uniform_tolerance * end.axial_strain.value)};
}

Check cam_clay_specimen(Bench& bench) {
  const auto wet = cam_clay_measures(bench, "wet side", 1.3, 1.2);
  const auto dry = cam_clay_measures(bench, "dry side", 6, 1.8);
  return {
      "Cam-clay hardens on the wet side of the critical state and softens on the dry, as its "
      "quadrature does.",
      {wet[0], wet[1], dry[0], dry[1]}};
}

Check large_strain_specimen(Bench& bench) {
  models::TriaxialCase specimen = uniform_specimen(models::VonMises{1000, 0.3, 1, 2}, 3, {0.2});
  specimen.has_large_strain = true;
  specimen.membrane = {0.01, 30};
  const models::TriaxialResult found = bench.solve(specimen);
  // The laws hold between true stresses and logarithmic strains. The membrane's hoop force adds to
  // the pressure on the soil, which changes its volume; that is found by iteration.
  const double along = -std::log(0.8);
  double squeeze = 0;
  double q = 0;
  double around = 0;
  for (int round = 0; round < 20; ++round) {
    q = (1 + 2 * (along - 0.4 * squeeze / 1000)) / 1.002;
    around = (0.4 * (q + 3 * squeeze) / 1000 - along) / 2;
    squeeze = -0.2 * (2 * around + along) / 0.8 * std::exp(2 * around);
  }
  const double area = std::numbers::pi * std::exp(-2 * around);
  const double shell = 2 * std::numbers::pi * 0.2 * (2 * along + around) / 0.8;
  return {
      "At 20 % strain, under a cell pressure and in a membrane, the force is the true stress on "
      "the true area.",
      {uniform("force", found.force, (3 + squeeze + q) * area + shell),
       uniform("true deviator", found.deviator_mid, q),
       uniform("radial strain", found.radial_strain_mid, 1 - std::exp(-around))}};
}

/// Takes a point through a stretch, a shear and an unloading, while it turns by `turn` in all.
solver::Voigt stress_after_turning(const solver::Material& material, double turn) {
  constexpr int steps = 30;
  solver::MaterialState state{{1, 2, 1.5, 0.2}};
  solver::Gradient before{};
  for (int step = 1; step <= steps; ++step) {
    const double size = 0.2 * std::sin(1.65 * step / steps);
    const double c = std::cos(turn * step / steps);
    const double s = std::sin(turn * step / steps);
    // The turn, times [[1 + size/2, size], [0, 1 − size]].
    const solver::Gradient now{
        c * (1 + size / 2) - 1,    0.7 * size,         s * size + c * (1 - size) - 1,
        c * size - s * (1 - size), s * (1 + size / 2), 0};
    solver::Gradient increment{};
    std::ranges::transform(now, before, increment.begin(), std::minus());
    const solver::LargeStep large(std::exchange(before, now), increment);
    state = material.respond({}, state, large.strain());
    state.stress = large.turned(state.stress);
  }
  return state.stress;
}

Check objectivity(Bench& /*bench*/) {
  constexpr double turn = 2;
  Check check{
      "A patch that turns by 115° as it flows has the stress of one that does not, turned."};
  for (const auto& [name, law] :
       {std::pair<std::string, models::Law>{"Mohr–Coulomb", unit_soil(1, 30, 20)},
        {"von Mises", models::VonMises{100, 0.3, 2, 5}},
        {"Cam-clay", models::CamClay{1, 0.3, 0.05, 0.25, 1, 3.0}}}) {
    const auto material = models::make_material(law, {});
    const auto [rr, hoop, zz, rz] = stress_after_turning(*material, 0);
    const double c = std::cos(turn);
    const double s = std::sin(turn);
    const solver::Voigt expected{c * c * rr + s * s * zz - 2 * c * s * rz, hoop,
                                 s * s * rr + c * c * zz + 2 * c * s * rz,
                                 c * s * (rr - zz) + (c * c - s * s) * rz};
    const solver::Voigt miss = solver::plus(stress_after_turning(*material, turn), -1, expected);
    check.measures.push_back(
        at_most(name + ": stress error",
                std::sqrt(solver::dot(miss, miss) / solver::dot(expected, expected)), 1e-9));
  }
  return check;
}

/// The published factor has three digits, and must lie within the estimate.
Measure bearing_factor(Bench& bench, double friction, models::PunchCase::Contact contact,
                       double published, double rounding) {
  const Estimate found =
      bench.solve(unit_footing(1, friction, contact, bench.is_full ? 5e-3 : 1e-2)).limit_load;
  return absolute("Nc", found, published, found.error + rounding);
}

Check smooth_on_tresca(Bench& bench) {
  return {"A smooth punch on Tresca's soil collapses at Shield's 5.69c.",
          {bearing_factor(bench, 0, models::PunchCase::Contact::smooth, 5.69, 0.005)}};
}

Check rough_on_tresca(Bench& bench) {
  return {"A rough punch on Tresca's soil collapses at Eason and Shield's 6.05c.",
          {bearing_factor(bench, 0, models::PunchCase::Contact::rough, 6.05, 0.005)}};
}

Check smooth_on_friction(Bench& bench) {
  return {"A smooth punch on soil with φ = ψ = 20° collapses at Cox, Eason and Hopkins's 20.1c.",
          {bearing_factor(bench, 20, models::PunchCase::Contact::smooth, 20.1, 0.05)}};
}

const Registration plasticity_checks(14, "Soil that yields",
                                     {{"plastic-mohr-coulomb", mohr_coulomb_specimen},
                                      {"plastic-von-mises", von_mises_specimen},
                                      {"plastic-cam-clay", cam_clay_specimen},
                                      {"plastic-large-strain", large_strain_specimen},
                                      {"plastic-objectivity", objectivity},
                                      {"plastic-bearing-smooth", smooth_on_tresca},
                                      {"plastic-bearing-rough", rough_on_tresca},
                                      {"plastic-bearing-cox", smooth_on_friction, true}});

}  // namespace
}  // namespace platen::verification::checks
