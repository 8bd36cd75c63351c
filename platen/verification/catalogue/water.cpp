#include "platen/verification/catalogue/water.h"

#include "platen/io/reject.h"
#include "platen/verification/analytical/consolidation.h"
#include "platen/verification/analytical/coupled_factors.h"
#include "platen/verification/analytical/mcnamee_gibson.h"
#include "platen/verification/analytical/uncoupled_specimen.h"
#include "platen/verification/analytical/undrained_clay.h"
#include "platen/verification/catalogue/entry.h"

namespace platen::verification::catalogue {
namespace {

using analytical::RadialConsolidation;

bool is_chosen(const char* name, double value) {
  if (value != 0 && value != 1) io::reject("{} is {:g}; it must be 0 or 1", name, value);
  return value == 1;
}

analytical::Drainage drainage_from(double ends, double side) {
  if (ends != 0 && ends != 1 && ends != 2) io::reject("ends is {:g}; it must be 0, 1 or 2", ends);
  return {static_cast<int>(ends), is_chosen("side", side)};
}

Numbers terzaghi_numbers(double z, double time) {
  return {analytical::terzaghi_degree(time), analytical::terzaghi_pressure(z, time)};
}

Numbers uncoupled_numbers(double s, double ends, double side, double r, double z, double time) {
  const analytical::UncoupledSpecimen specimen(s, drainage_from(ends, side));
  return {specimen.degree(time), specimen.pressure(r, z, time)};
}

Numbers uncoupled_factors(double s, double ends, double side) {
  const analytical::UncoupledSpecimen specimen(s, drainage_from(ends, side));
  return {specimen.half_time(), {specimen.root_time_factor(), 0}, specimen.equalisation_factor()};
}

Numbers corrected_factors(double s, double nu, double rough, double ends, double side) {
  const analytical::CoupledFactors found =
      analytical::coupled_factors(s, nu, is_chosen("rough", rough), drainage_from(ends, side));
  Numbers numbers;
  for (const double value : {found.half_time, found.root_time, found.failure_time})
    numbers.push_back({value, analytical::coupled_factors_accuracy * value});
  return numbers;
}

RadialConsolidation coupled_cylinder(double nu, double fixed_height) {
  return is_chosen("fixed_height", fixed_height) ? RadialConsolidation::at_fixed_height(nu)
                                                 : RadialConsolidation::under_force(nu);
}

Numbers de_leeuw_numbers(double nu, double fixed_height, double r, double time) {
  const RadialConsolidation cylinder = coupled_cylinder(nu, fixed_height);
  return {cylinder.degree(time), cylinder.pressure(r, time)};
}

Numbers de_leeuw_times(double nu, double fixed_height) {
  const RadialConsolidation cylinder = coupled_cylinder(nu, fixed_height);
  const auto degree = [&](double time) { return cylinder.degree(time); };
  const RadialConsolidation::Peak peak = cylinder.peak();
  return {analytical::time_to_degree(degree, 0.5), analytical::time_to_degree(degree, 0.9),
          peak.time, peak.pressure};
}

Numbers creep_numbers(double nu, double time) {
  const analytical::Unconfined found = analytical::unconfined_creep(nu, time);
  return {found.axial_strain, found.radial_strain, found.pore_pressure};
}

Numbers relaxation_numbers(double nu, double time) {
  const analytical::Unconfined found = analytical::unconfined_relaxation(nu, time);
  return {found.axial_stress, found.radial_strain, found.pore_pressure};
}

Numbers mcnamee_gibson_numbers(double nu, double r, double z, double time) {
  return {analytical::mcnamee_gibson_settlement(r, nu, time),
          analytical::mcnamee_gibson_pressure(r, z, nu, time)};
}

Numbers clay_numbers(double m, double lambda, double kappa, double nu, double e, double ocr,
                     double start, double strain) {
  const auto [q, p, u] = analytical::undrained_cam_clay({m, lambda, kappa, nu, e, ocr}, strain);
  return {{start * q, 0}, {start * p, 0}, {start * u, 0}};
}

}  // namespace

std::vector<Formula> water_formulas() {
  using io::Dimension::stress;
  const Parameter nu{"nu", "Poisson's ratio, drained"};
  const Parameter time{"T", "cv·t/a², where cv = k·M/γw and M is the constrained modulus"};
  const Parameter s{"S", "height over diameter"};
  const Parameter ends{"ends", "how many ends drain: 0, 1 (the top) or 2"};
  const Parameter side{"side", "1 if the side drains, else 0"};
  const Parameter radius{"r", "radius, in radii a", 0};
  const Parameter depth{"z", "depth, in radii a"};
  const Parameter height{"fixed_height", "1 to hold the height, 0 to hold the axial force", 0};
  const std::vector<Output> progress{{"degree"}, {"pore_pressure"}};
  return {
      entry("terzaghi", "Terzaghi's layer: degree of consolidation, pore pressure over the load",
            {{"z", "depth below the drain, over the drainage path d", 1}, {"T", "cv·t/d²"}},
            progress, terzaghi_numbers),
      entry("uncoupled", "The same for a specimen whose pore pressure only diffuses",
            {s, ends, side, radius, depth, time}, progress, uncoupled_numbers, 20000),
      entry("uncoupled-factors", "Its T50; λ in t100 = πh²/(λ·cv); and η in t_f = 20h²/(η·cv)",
            {s, ends, side}, {{"T50"}, {"lambda"}, {"eta"}}, uncoupled_factors, 2000),
      entry("time-factors",
            "cv·t/a² for t50, t100 and t_f, corrected for coupling and platens, to 2 %",
            {s, nu, {"rough", "1 for rough platens, 0 for smooth", 1}, ends, side},
            {{"T50"}, {"T100"}, {"Tf"}}, corrected_factors, 2000),
      entry("de-leeuw", "De Leeuw's cylinder, drained at its side, scaled as terzaghi",
            {nu, height, radius, time}, progress, de_leeuw_numbers, 20000),
      entry("de-leeuw-times", "Its T50 and T90, and the peak of the pore pressure on its axis",
            {nu, height}, {{"T50"}, {"T90"}, {"T_peak"}, {"peak"}}, de_leeuw_times, 1000),
      entry("armstrong-creep", "Armstrong, Lai and Mow's cylinder, for E and an axial stress of 1",
            {nu, time}, {{"axial_strain"}, {"radial_strain"}, {"pore_pressure"}}, creep_numbers,
            20000),
      entry("armstrong-relaxation", "The same for E and an axial strain of 1", {nu, time},
            {{"axial_stress"}, {"radial_strain"}, {"pore_pressure"}}, relaxation_numbers, 20000),
      entry("mcnamee-gibson", "flexible-circle on a half-space that drains at its surface",
            {nu, radius, depth, time}, {{"settlement"}, {"pore_pressure"}}, mcnamee_gibson_numbers,
            2000),
      entry("cam-clay-undrained", "A uniform specimen of Modified Cam-clay, sheared undrained",
            {{"M", "critical state ratio"},
             {"lambda", "compression slope"},
             {"kappa", "swelling slope"},
             nu,
             {"e", "void ratio"},
             {"OCR", "preconsolidation pressure over p0", 1},
             positive("p0", "all-round effective stress at the start"),
             {"eps_1", "axial strain"}},
            {{"deviator", stress}, {"mean_effective_stress", stress}, {"pore_pressure", stress}},
            clay_numbers),
  };
}

}  // namespace platen::verification::catalogue
