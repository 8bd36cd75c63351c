// Soil that does not drain, the two limits of consolidation, and back pressure.
#include <fmt/format.h>

#include "platen/verification/analytical/consolidation.h"
#include "platen/verification/analytical/undrained_clay.h"
#include "platen/verification/saturated.h"
#include "platen/verification/suite.h"

namespace platen::verification::checks {
namespace {

constexpr double skeleton_ratio = 0.2;
constexpr double limit_tolerance = 1e-4;

struct Constituents {
  const char* name;
  double biot_coefficient;
  double biot_modulus;
};

constexpr std::array<Constituents, 2> soil_and_rock{{{"soil", 1, HUGE_VAL}, {"rock", 0.7, 1.2}}};

/// With no flow the shear modulus is the same, and the bulk modulus is Gassmann's K + α²·M_b.
struct SealedSolid {
  models::Isotropic law;
  double skempton;  ///< B: the pore pressure over the mean total stress.
};

SealedSolid sealed_solid(const Constituents& of) {
  const double shear = 0.5 / (1 + skeleton_ratio);
  const double drained = 1 / (3 - 6 * skeleton_ratio);
  const double alpha = of.biot_coefficient;
  const double compliance = 1 / (drained + alpha * alpha * of.biot_modulus);
  const double nu = (3 - 2 * shear * compliance) / (6 + 2 * shear * compliance);
  return {{2 * shear * (1 + nu), nu}, (1 - drained * compliance) / alpha};
}

models::Law& law_in(models::TriaxialCase& specimen) { return specimen.material; }
models::Law& law_in(models::PunchCase& punch) { return punch.layers[0].material; }
models::Pores& pores_in(models::TriaxialCase& specimen) { return specimen.pores; }
models::Pores& pores_in(models::PunchCase& punch) { return punch.layers[0].pores; }

/// `wet` has one probe, and reports at zero, very early and very late. `dry` is the same body.
template <typename Case, typename Result>
void compare_limits(Check& check, Bench& bench, const Constituents& of, Case wet, Case dry,
                    const std::string& quantity, Estimate Result::*movement) {
  pores_in(wet).biot_coefficient = of.biot_coefficient;
  pores_in(wet).biot_modulus = of.biot_modulus;
  dry.probes = wet.probes;
  const Result drained = bench.solve(dry, {limit_tolerance / 10});
  const SealedSolid solid = sealed_solid(of);
  law_in(dry) = solid.law;
  const Result sealed = bench.solve(dry, {limit_tolerance / 10});
  const models::ProbeResult& stress = sealed.probes.at(0);
  const double pressure =
      solid.skempton * (stress.sigma_r.value + stress.sigma_theta.value + stress.sigma_z.value) / 3;

  const auto compare = [&](const char* when, const Result& found, bool has_drained) {
    const std::string label = fmt::format("{}, {}: ", of.name, when);
    check.measures.push_back(relative(label + quantity, found.*movement,
                                      ((has_drained ? drained : sealed).*movement).value,
                                      2 * limit_tolerance));
    check.measures.push_back(absolute(label + "u", found.probes.at(0).pore_pressure,
                                      has_drained ? 0 : pressure, 10 * limit_tolerance));
  };
  const Result in_time = bench.solve(wet, {10 * limit_tolerance});
  compare("at once", in_time.times.at(0), false);
  compare("very early", in_time.times.at(1), false);
  compare("very late", in_time.times.at(2), true);
  compare("at rest", in_time, true);
  wet.water = models::Water{.is_undrained = true};
  wet.drains = {};
  pores_in(wet).permeability.reset();
  compare("undrained", bench.solve(wet, {10 * limit_tolerance}), false);
  check.is_self_check = true;
}

const std::vector<double> limit_times{0, 1e-9, 1e8};

Check specimen_water_limits(Bench& bench) {
  Check check{
      "A specimen between rough platens begins as the elastic one with the undrained constants, "
      "and ends as that with the drained ones."};
  models::TriaxialCase wet = saturated_specimen(
      1, skeleton_ratio, 0.4, models::Platen::Contact::rough, {1, true}, limit_times);
  wet.probes = {{0.5, 0.5}};
  for (const Constituents& of : soil_and_rock) {
    compare_limits(check, bench, of, wet, unit_specimen(1, skeleton_ratio, 0.4), "axial strain",
                   &models::TriaxialResult::axial_strain);
  }
  return check;
}

Check punch_water_limits(Bench& bench) {
  Check check{"A sealed rigid footing on a layer begins and ends as the elastic ones do."};
  models::PunchCase dry = unit_punch(skeleton_ratio);
  models::PunchCase wet = saturated_ground(skeleton_ratio, dry.contact, limit_times);
  wet.layers[0].thickness = dry.layers[0].thickness = 2;
  wet.drains.under_punch = false;
  wet.probes = {{0.5, 0.8}};
  for (const Constituents& of : soil_and_rock)
    compare_limits(check, bench, of, wet, dry, "settlement", &models::PunchResult::settlement);
  return check;
}

const std::vector<double> clay_strains{0.004, 0.02, 0.08};

/// From an effective stress of 1.
models::TriaxialCase undrained_clay_specimen(double ocr, double back_pressure) {
  models::TriaxialCase specimen =
      sheared_specimen(2, models::CamClay{0.9, 0.1, 0.02, 0.25, 1, ocr},
                       models::Platen::Contact::smooth, 1 + back_pressure, clay_strains);
  specimen.water = models::Water{.is_undrained = true, .back_pressure = back_pressure};
  specimen.accuracy.tolerance = limit_tolerance;
  return specimen;
}

void compare_clay(Check& check, Bench& bench, double ocr, double back_pressure) {
  const auto stages = bench.solve(undrained_clay_specimen(ocr, back_pressure)).stages;
  for (std::size_t i = 0; i < clay_strains.size(); ++i) {
    const analytical::ClayStresses exact =
        analytical::undrained_cam_clay({0.9, 0.1, 0.02, 0.25, 1, ocr}, clay_strains[i]);
    const std::string label = fmt::format(" at OCR = {} and {:g} %", ocr, 100 * clay_strains[i]);
    check.measures.push_back(
        relative("q" + label, stages.at(i).deviator, exact.deviator, limit_tolerance));
    check.measures.push_back(absolute("u" + label, stages.at(i).pore_pressure, exact.pore_pressure,
                                      limit_tolerance * (1 + exact.deviator)));
  }
}

Check undrained_clay_path(Bench& bench) {
  Check check{
      "Undrained Cam-clay follows its closed form, from either side of the critical state."};
  for (const double ocr : {1.0, 5.0}) compare_clay(check, bench, ocr, 0);
  return check;
}

Check back_pressure(Bench& bench) {
  Check check{
      "The same back pressure in the cell and in the water changes nothing effective: in undrained "
      "Cam-clay, or as a cylinder consolidates."};
  compare_clay(check, bench, 1.5, 3);
  models::TriaxialCase specimen =
      saturated_specimen(1, skeleton_ratio, 0, models::Platen::Contact::smooth, {0, true});
  specimen.water = models::Water{.times = {0.1}, .unit_weight = 1, .back_pressure = 3};
  specimen.load = {.axial_stress = 4, .cell_pressure = 3};
  const models::TriaxialResult found = bench.solve(specimen, {1e-5}).times.at(0);
  const analytical::Unconfined exact = analytical::unconfined_creep(skeleton_ratio, 0.1);
  check.measures.push_back(relative("axial strain at T = 0.1", found.axial_strain,
                                    exact.axial_strain.value, limit_tolerance));
  check.measures.push_back(absolute("excess u at T = 0.1", found.pore_pressure,
                                    exact.pore_pressure.value, limit_tolerance));
  return check;
}

const Registration undrained_checks(32, "Undrained soil, and the limits of consolidation",
                                    {{"water-limits-specimen", specimen_water_limits},
                                     {"water-limits-punch", punch_water_limits, true},
                                     {"water-cam-clay", undrained_clay_path},
                                     {"water-back-pressure", back_pressure}});

}  // namespace
}  // namespace platen::verification::checks
