// Biot's consolidation, against the series and the closed forms.
#include <fmt/format.h>

#include <numbers>

#include "platen/verification/analytical/consolidation.h"
#include "platen/verification/analytical/mcnamee_gibson.h"
#include "platen/verification/saturated.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

using analytical::RadialConsolidation;

constexpr auto smooth_platens = models::Platen::Contact::smooth;
constexpr analytical::Drainage side_drain{0, true};

/// Of a quantity against time: how FE gives it at each report, and the truth.
struct History {
  std::string quantity;
  std::function<Estimate(std::size_t report)> computed;
  std::function<double(double time)> exact;
  double tolerance = 0;
};

/// Adds the worst of the reports for each history, and a chart of them all.
void compare_histories(Check& check, const std::string& label, const std::vector<double>& times,
                       const std::vector<History>& histories) {
  io::Chart chart{.x = {"time factor T", true}, .y = {"value"}};
  for (const History& history : histories) {
    Check all;
    io::Series found{.stroke = io::Stroke::markers};
    for (std::size_t i = 0; i < times.size(); ++i) {
      all.measures.push_back(
          absolute(fmt::format("{}: {}, worst at T = {:.3g}", label, history.quantity, times[i]),
                   history.computed(i), history.exact(times[i]), history.tolerance));
      found.add(times[i], history.computed(i).value);
    }
    check.measures.push_back(*all.tightest());
    add_curve(chart, history.quantity, log_spaced(times.front(), times.back(), 60), history.exact,
              io::Stroke::line);
    found.colour = chart.series.back().colour;
    chart.series.push_back(found);
  }
  check.exhibits.figures.push_back({chart, label + ". The lines are exact, and the points FE."});
}

double factor_at(const RadialConsolidation& cylinder, double share) {
  return analytical::time_to_degree([&](double time) { return cylinder.degree(time); }, share)
      .value;
}

std::vector<double> terzaghi_times(double path) {
  return log_spaced(1e-3 * path * path, 3 * path * path, 8);
}

/// The layer is `path` thick, settles by `last`, and has probes at a quarter of that and at its
/// base.
template <typename Result>
void compare_with_terzaghi(Check& check, const std::string& label, const Result& found,
                           Estimate Result::*settlement, double path, double last) {
  const auto degree = [&](std::size_t i) -> Estimate {
    const auto [value, error] = found.times.at(i).*settlement;
    return {value / last, error / last};
  };
  const auto pressure = [&](const char* quantity, int probe, double depth) -> History {
    return {quantity,
            [&, probe](auto i) { return found.times.at(i).probes.at(probe).pore_pressure; },
            [=](double time) { return analytical::terzaghi_pressure(depth, time).value; }, 1e-3};
  };
  compare_histories(check, label, terzaghi_times(1),
                    {{"degree", degree,
                      [](double time) { return analytical::terzaghi_degree(time).value; }, 1e-4},
                     pressure("u at a quarter depth", 0, 0.25),
                     pressure("u at the base", 1, 1)});
  const double half_time = analytical::time_to_degree(analytical::terzaghi_degree, 0.5).value;
  check.measures.push_back(relative(label + ": t50", found.t50, path * path * half_time, 1e-3));
}

Check terzaghi_layer(Bench& bench) {
  Check check{"Soil that cannot spread consolidates as Terzaghi's layer does."};
  models::TriaxialCase specimen =
      saturated_specimen(0.5, 0, 0, smooth_platens, {1, false}, terzaghi_times(1));
  specimen.material = models::CrossAnisotropic{1, 1e6, 0, 0, 1};  // As if in a ring.
  specimen.probes = {{0.5, 0.25}, {0.5, 1}};
  compare_with_terzaghi(check, "An oedometer", bench.solve(specimen, {1e-5}),
                        &models::TriaxialResult::axial_strain, 1, 1);
  if (!bench.is_full) return check;

  // The edge of the load is 20 thicknesses from the axis, where it is felt as exp(−0.74 · 20).
  constexpr double h = 0.05;
  models::PunchCase punch =
      saturated_ground(0.3, models::PunchCase::Contact::flexible, terzaghi_times(h));
  punch.layers[0].thickness = h;
  punch.probes = {{0, h / 4}, {0, h}};
  compare_with_terzaghi(check, "Under a wide load", bench.solve(punch, {1e-4}),
                        &models::PunchResult::settlement, h, h / unit_constrained_modulus(0.3));
  return check;
}

Check de_leeuw_cylinder(Bench& bench) {
  Check check{
      "Under a cell pressure, the pore pressure in a cylinder that drains at its side first rises, "
      "and then falls, as De Leeuw's does."};
  for (const bool is_held : {true, false}) {
    const auto exact =
        is_held ? RadialConsolidation::at_fixed_height(0.3) : RadialConsolidation::under_force(0.3);
    const RadialConsolidation::Peak peak = exact.peak();
    const std::vector<double> times{1e-4, 1e-3, 0.01, peak.time.value, 0.15, 0.4, 2};
    models::TriaxialCase specimen =
        saturated_specimen(1, 0.3, 1, smooth_platens, side_drain, times);
    if (is_held) specimen.load = {.axial_strain = 0, .cell_pressure = 1};
    specimen.probes = {{0.9, 0.5}};
    const models::TriaxialResult found = bench.solve(specimen, {1e-5});
    const std::string label = is_held ? "Plane strain" : "All-round pressure";
    compare_histories(
        check, label, times,
        {{"u on the axis", [&](auto i) { return found.times.at(i).pore_pressure; },
          [&](double time) { return exact.pressure(0, time).value; }, 1e-4},
         {"u at r = 0.9a", [&](auto i) { return found.times.at(i).probes.at(0).pore_pressure; },
          [&](double time) { return exact.pressure(0.9, time).value; }, 1e-4}});
    check.measures.insert(
        check.measures.end(),
        {absolute(label + ": the peak", found.times.at(3).pore_pressure, peak.pressure.value, 2e-5),
         relative(label + ": t50", found.t50, factor_at(exact, 0.5), 1e-4),
         relative(label + ": t90", found.t90, factor_at(exact, 0.9), 1e-4)});
  }
  return check;
}

Check armstrong_cylinder(Bench& bench) {
  Check check{
      "An unconfined cylinder creeps under a force, and relaxes at a fixed strain, as Armstrong, "
      "Lai and Mow's does."};
  using Exact = analytical::Unconfined;
  using Found = models::TriaxialResult;
  constexpr double nu = 0.1;
  const std::vector<double> times = log_spaced(1e-4, 3, 10);
  for (const bool relaxes : {false, true}) {
    models::TriaxialCase specimen = saturated_specimen(1, nu, 0, smooth_platens, side_drain, times);
    const double load = relaxes ? 0.5 : 1;
    if (relaxes) specimen.load = {.axial_strain = load};
    const Found found = bench.solve(specimen, {1e-5});
    const auto exact = relaxes ? analytical::unconfined_relaxation : analytical::unconfined_creep;
    const auto history = [&](const char* quantity, Estimate Found::*computed,
                             analytical::Bounded Exact::*truth, double tolerance) -> History {
      return {quantity, [&, computed](auto i) { return found.times.at(i).*computed; },
              [=](double time) { return load * (exact(nu, time).*truth).value; }, tolerance};
    };
    compare_histories(
        check, relaxes ? "Relaxation" : "Creep", times,
        {relaxes ? history("axial stress", &Found::axial_stress, &Exact::axial_stress, 1e-5)
                 : history("axial strain", &Found::axial_strain, &Exact::axial_strain, 1e-5),
         history("radial strain", &Found::radial_strain_mid, &Exact::radial_strain, 1e-5),
         history("u on the axis", &Found::pore_pressure_mid, &Exact::pore_pressure, 1e-4)});
  }
  return check;
}

Check mcnamee_gibson_ground(Bench& bench) {
  constexpr double nu = 0.2;
  const std::vector<double> times = log_spaced(0.01, 100, 5);
  models::PunchCase punch = saturated_ground(nu, models::PunchCase::Contact::flexible, times);
  punch.probes = {{0, 0.5}, {1.5, 1}};
  const models::PunchResult found = bench.solve(punch, {1e-4});
  Check check{
      "A uniform pressure on a half-space settles, and its pore pressure drains, as McNamee and "
      "Gibson's does."};
  const auto pressure = [&](int probe) -> History {
    const models::Probe at = punch.probes[probe];
    return {fmt::format("u at r = {}a, z = {}a", at.r, at.z),
            [&, probe](auto i) { return found.times.at(i).probes.at(probe).pore_pressure; },
            [=](double time) {
              return analytical::mcnamee_gibson_pressure(at.r, at.z, nu, time).value;
            },
            1e-3};
  };
  compare_histories(
      check, "ν = 0.2", times,
      {{"settlement", [&](auto i) { return found.times.at(i).settlement; },
        [](double time) { return analytical::mcnamee_gibson_settlement(0, nu, time).value; }, 2e-4},
       pressure(0),
       pressure(1)});
  return check;
}

Check any_permeability(Bench& bench) {
  Check check{"From gravel to shale, a specimen of 38 mm follows De Leeuw's one curve in cv·t/a²."};
  const auto exact = RadialConsolidation::under_force(0.3);
  for (const double k : {1e-3, 1e-8, 1e-13}) {
    const double unit = 0.019 * 0.019 * 9810 / (k * 2e7 * unit_constrained_modulus(0.3));
    const models::TriaxialResult found =
        bench.solve(models::TriaxialCase{.diameter = 0.038,
                                         .height = 0.076,
                                         .material = models::Isotropic{2e7, 0.3},
                                         .top = {smooth_platens},
                                         .bottom = {smooth_platens},
                                         .load = {.axial_stress = 1e5, .cell_pressure = 1e5},
                                         .accuracy = {1e-5},
                                         .water = models::Water{.times = {0.2 * unit}},
                                         .pores = {.permeability = k},
                                         .drains = {.side = true}});
    const std::string label = fmt::format("k = {:g} m/s: ", k);
    check.measures.push_back(
        relative(label + "t50", found.t50, unit * factor_at(exact, 0.5), 1e-4));
    check.measures.push_back(relative(label + "u at T = 0.2", found.times.at(0).pore_pressure,
                                      1e5 * exact.pressure(0, 0.2).value, 1e-4));
  }
  return check;
}

Check first_instants(Bench& bench) {
  constexpr double time = 1e-6;
  models::TriaxialCase specimen = saturated_specimen(1, 0.3, 1, smooth_platens, side_drain, {time});
  const std::vector<double> distances = log_spaced(1e-4, 0.1, 25);
  for (const double distance : distances) specimen.probes.push_back({1 - distance, 0.5});
  const std::vector<models::ProbeResult> probes = bench.solve(specimen, {1e-5}).times.at(0).probes;
  const auto exact = RadialConsolidation::under_force(0.3);
  const auto truth = [&](double distance) { return exact.pressure(1 - distance, time).value; };
  Check profile;
  io::Series found{.label = "FE", .stroke = io::Stroke::markers};
  for (std::size_t i = 0; i < distances.size(); ++i) {
    profile.measures.push_back(absolute(fmt::format("u, worst at {:.2g}a", distances[i]),
                                        probes.at(i).pore_pressure, truth(distances[i]), 1e-3));
    found.add(distances[i], probes.at(i).pore_pressure.value);
  }
  Check check{
      "At T = 1e-6 the pore pressure climbs through the thin layer beside a drain as it should, "
      "and does not overshoot.",
      {*profile.tightest(), at_most("the highest u, above that of the core",
                                    std::ranges::max(found.y) - truth(1), 1e-4)}};
  check.exhibits.figures.push_back(
      {{.x = {"distance from the drain, over the radius", true},
        .y = {"pore pressure over the load"},
        .series = {curve("exact", log_spaced(1e-4, 0.1, 80), truth, io::Stroke::line, 0), found}},
       "Beside the side drain, at T = 1e-6."});
  return check;
}

Check first_tangent(Bench& bench) {
  Check check{
      "Between rough platens, and with any drains, the volume first changes as if each drain were "
      "on a half-space: by 2√(cv·t/π)·p/M on each unit of its area."};
  constexpr double time = 1e-4;
  for (const analytical::Drainage drainage : {analytical::Drainage{1, false}, {2, true}}) {
    const auto found = bench
                           .solve(saturated_specimen(1, 0.3, 1, models::Platen::Contact::rough,
                                                     drainage, {time, 4 * time}),
                                  {1e-4})
                           .times;
    // This takes out the term in t, which the edges and the coupling add.
    const Estimate slope = propagate(
        [](const auto& strain) { return (2 * strain[0] - strain[1] / 2) / std::sqrt(time); },
        {found.at(0).volumetric_strain, found.at(1).volumetric_strain});
    const double lambda = analytical::UncoupledSpecimen(1, drainage).root_time_factor();
    check.measures.push_back(relative(
        drainage.side ? "dεv/d√T, drained all round" : "dεv/d√T, drained at one end", slope,
        std::sqrt(lambda / std::numbers::pi) / unit_constrained_modulus(0.3), 5e-3));
  }
  return check;
}

Check steady_loading(Bench& bench) {
  Check check{
      "Under a steadily rising load between smooth platens, the mean pore pressure comes to that "
      "of uncoupled theory with the bulk modulus in cv, whatever the drains and the anisotropy."};
  constexpr double s = 1.5;
  for (const auto& [drainage, anisotropy] :
       {std::pair{analytical::Drainage{1, false}, 1.0}, {{1, true}, 1.0}, {{2, true}, 4.0}}) {
    // A higher horizontal permeability is a smaller radius.
    const double eta = analytical::UncoupledSpecimen(s * std::sqrt(anisotropy), drainage)
                           .equalisation_factor()
                           .value;
    const double lag = s * s / eta * unit_constrained_modulus(0.3) * 3 * (1 - 2 * 0.3);
    models::TriaxialCase specimen = ramped_specimen(s, 0.3, smooth_platens, drainage, 20 * lag);
    specimen.pores.horizontal_permeability = anisotropy * specimen.pores.permeability.value_or(NAN);
    check.measures.push_back(relative(fmt::format("mean u: ends {}, side {:d}, k_h/k_v = {}",
                                                  drainage.ends, drainage.side, anisotropy),
                                      bench.solve(specimen, {1e-5}).mean_pore_pressure, 0.05 / 3,
                                      1e-4));
  }
  return check;
}

const Registration consolidation_checks(31, "Consolidation",
                                        {{"water-terzaghi", terzaghi_layer},
                                         {"water-de-leeuw", de_leeuw_cylinder},
                                         {"water-armstrong", armstrong_cylinder},
                                         {"water-mcnamee-gibson", mcnamee_gibson_ground},
                                         {"water-permeability", any_permeability},
                                         {"water-overshoot", first_instants},
                                         {"water-root-time", first_tangent},
                                         {"water-steady", steady_loading}});

}  // namespace
}  // namespace platen::verification::checks
