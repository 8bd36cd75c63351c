#include "platen/models/water/pores.h"

#include <fmt/format.h>

#include "platen/io/format.h"
#include "platen/models/water/keys.h"

namespace platen::models {
namespace {

/// Under a unit pressure all round.
solver::Voigt isotropic_strain(const CrossAnisotropic& constants) {
  return solver::elastic_strain(constants, {1, 1, 1, 0});
}

double bulk_compliance(const CrossAnisotropic& constants) {
  return solver::dot(isotropic_strain(constants), {1, 1, 1, 0});
}

}  // namespace

void validate(const Water& water) {
  constexpr std::size_t most_times = 1000;
  require("water", keys::water_weight, water.unit_weight);
  require("water", keys::back_pressure, water.back_pressure);
  if (water.is_undrained && !water.times.empty()) {
    throw KeyError(
        "drainage.undrained",
        "found it beside times to report; expected drained faces in its place, since without flow "
        "nothing changes with time");
  }
  if (water.times.size() > most_times) {
    throw KeyError("time.report", fmt::format("found {} times; expected {} at most",
                                              water.times.size(), most_times));
  }
  for (std::size_t i = 0; i < water.times.size(); ++i) {
    const double time = water.times[i];
    const auto refuse_time = [&](const std::string& expected) {
      throw KeyError(fmt::format("time.report.{}", i),
                     fmt::format("found {:g} s; expected {}", time, expected));
    };
    if (time < 0) refuse_time("a time that is not negative: the load starts at 0");
    if (!keys::report_time.allowed.contains(time)) refuse_time(describe_allowed(keys::report_time));
    if (i > 0 && time <= water.times[i - 1])
      refuse_time(fmt::format("rising times, and so more than {:g} s", water.times[i - 1]));
  }
}

void validate(const Pores& pores, const Law& law, const Water& water, const std::string& table) {
  constexpr double greatest_anisotropy = 1e6;
  constexpr double greatest_ratio = 0.499;
  require(table, keys::biot_coefficient, pores.biot_coefficient);
  if (pores.biot_modulus != HUGE_VAL) require(table, keys::biot_modulus, pores.biot_modulus);
  const CrossAnisotropic constants = elastic_constants(law);
  const auto& [vertical, horizontal, ratio_vh, ratio_hh, shear] = constants;
  const bool is_anisotropic = std::holds_alternative<CrossAnisotropic>(law);
  const double incompressible = std::sqrt((1 - ratio_hh) * vertical / horizontal / 2);
  if ((is_anisotropic ? std::abs(ratio_vh) / (2 * incompressible) : ratio_vh) >
      greatest_ratio * (1 + 1e-12)) {
    throw KeyError(
        table + (is_anisotropic ? ".poissons_ratio_vh" : ".poissons_ratio"),
        fmt::format("found {:g}, which leaves the soil all but incompressible; with pore water "
                    "expected the drained value, 0.499 at most: the water adds the rest",
                    ratio_vh));
  }
  if (water.is_undrained) return;
  if (!pores.permeability) {
    throw KeyError(key_path(table, keys::permeability),
                   "missing; times and drained faces need it, such as \"1e-9 m/s\"");
  }
  require(table, keys::permeability, *pores.permeability);
  const double across = pores.horizontal_permeability.value_or(*pores.permeability);
  require(table, keys::horizontal_permeability, across);
  if (std::abs(std::log(across / *pores.permeability)) > std::log(greatest_anisotropy) + 1e-9)
    refuse(table, keys::horizontal_permeability, across,
           "within a factor of 1e6 of the vertical one");
}

void validate_duration(std::optional<double> duration, const std::optional<Water>& water,
                       const std::string& table) {
  if (!duration) return;
  if (*duration < 0) refuse(table, keys::duration, *duration, "a time that is not negative");
  require(table, keys::duration, *duration);
  if (seeps(water)) return;
  refuse(table, keys::duration, *duration,
         "none where no water flows. For a sealed specimen that is sheared at a finite rate, give "
         "a permeability, and top, bottom and side = false in place of undrained");
}

void validate_collapse(const std::optional<Water>& water, const Law& law) {
  if (seeps(water)) {
    throw KeyError("load.until",
                   "found it with water that flows, where the limit depends on the rate; expected "
                   "undrained = true, or stages with a duration");
  }
  const auto* soil = std::get_if<MohrCoulomb>(&law);
  if (water && soil != nullptr && soil->dilation_angle > 0) {
    throw KeyError(
        "load.until",
        "found it with undrained soil that dilates, whose suction grows without a limit; "
        "expected no dilation_angle, or a given strain or settlement");
  }
}

solver::Pores in_units_of(const WaterUnits& units, const Pores& pores) {
  const double vertical = pores.permeability.value_or(units.permeability);
  return {pores.biot_coefficient,
          units.modulus / pores.biot_modulus,
          {pores.horizontal_permeability.value_or(vertical) / units.permeability,
           vertical / units.permeability}};
}

// The compliance C loses Ca·(Ca)ᵀ/(Ca·a + 1/M), where a = α·(1, 1, 1, 0).
CrossAnisotropic undrained_constants(const Law& law, const Pores& pores) {
  const CrossAnisotropic drained = elastic_constants(law);
  const double square = pores.biot_coefficient * pores.biot_coefficient;
  if (square == 0) return drained;
  const solver::Voigt strain = isotropic_strain(drained);
  const double share = square / (square * bulk_compliance(drained) + 1 / pores.biot_modulus);
  const double across = strain[solver::radial];
  const double along = strain[solver::axial];
  const double vertical = 1 / (1 / drained.vertical_modulus - share * along * along);
  const double horizontal = 1 / (1 / drained.horizontal_modulus - share * across * across);
  return {
      vertical, horizontal,
      vertical * (drained.poissons_ratio_vh / drained.vertical_modulus + share * across * along),
      horizontal *
          (drained.poissons_ratio_hh / drained.horizontal_modulus + share * across * across),
      drained.shear_modulus_vh};
}

double constrained_compliance(const CrossAnisotropic& constants) {
  const auto& [vertical, horizontal, ratio_vh, ratio_hh, shear] = constants;
  return 1 / vertical - 2 * std::pow(ratio_vh / vertical, 2) * horizontal / (1 - ratio_hh);
}

Diffusivity diffusivity_of(const CrossAnisotropic& constants, bool is_linear, const Pores& pores,
                           const WaterUnits& units) {
  constexpr double plastic_softening = 30;
  const solver::Pores own = in_units_of(units, pores);
  const auto with_compliance = [&](double compliance) -> solver::Point {
    const double storage =
        std::pow(std::max(own.biot_coefficient, 0.01), 2) * compliance * units.modulus +
        own.compliance;
    return {own.mobility.r / storage, own.mobility.z / storage};
  };
  return {with_compliance(constrained_compliance(constants)),
          with_compliance(bulk_compliance(constants) * (is_linear ? 1 : plastic_softening))};
}

}  // namespace platen::models
