#include "platen/lab/material_table.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/cases/key_reader.h"
#include "platen/io/error.h"
#include "platen/io/format.h"
#include "platen/io/front_end.h"

namespace platen::lab {
namespace {

constexpr double assumed_ratio = 0.3;

struct MaterialKey {
  std::string_view name;
  io::Dimension dimension;
  Estimate estimate;
  bool is_needed = true;
};

struct MaterialLaw {
  std::string_view name;  ///< Empty for Hooke's law, which is the default.
  std::vector<MaterialKey> keys;
  Estimate exponent;
};

/// An exponent that lies outside 0 to `highest` by less than its error is put on the limit.
MaterialKey exponent_key(Estimate exponent, double highest) {
  const double nearest = std::clamp(exponent.value, 0.0, highest);
  if (std::abs(nearest - exponent.value) <= exponent.error) exponent.value = nearest;
  return {"modulus_exponent", io::Dimension::ratio, exponent};
}

MaterialLaw material_law(const Laws& laws, LawChoice choice) {
  constexpr io::Dimension number = io::Dimension::ratio, stress = io::Dimension::stress,
                          angle = io::Dimension::angle;
  const double pressure = laws.reference_pressure;
  const MaterialKey reference{"reference_pressure", stress, {pressure}};
  // The laws leave out a ν that is clearly past 1/2, so what is left of that is noise.
  const double nu =
      laws.poissons_ratio.known()
          ? std::min(laws.poissons_ratio.value, choice == LawChoice::linear ? 0.5 : 0.495)
          : assumed_ratio;
  const MaterialKey ratio{"poissons_ratio", number, {nu, 0, laws.poissons_ratio.reason}};
  switch (choice) {
    case LawChoice::duncan_chang: {
      const DuncanChangFit& fit = laws.duncan_chang;
      const Estimate failure{std::min(fit.failure_ratio.value, 1.0)};
      return {"duncan-chang",
              {{"modulus_number", number, fit.modulus_number},
               exponent_key(fit.modulus_exponent, 1),
               {"unloading_modulus_number", number, fit.unloading_modulus_number, false},
               {"failure_ratio", number, failure},
               {"cohesion", stress, fit.cohesion},
               {"friction_angle", angle, fit.friction_angle},
               reference,
               ratio},
              fit.modulus_exponent};
    }
    case LawChoice::power: {
      const auto& [modulus, exponent] = laws.power;
      return {"power",
              {{"reference_modulus", stress, modulus}, exponent_key(exponent, 1), reference, ratio},
              exponent};
    }
    case LawChoice::lade_nelson: {
      const auto& [modulus, exponent] = laws.lade_nelson;
      return {"lade-nelson",
              {{"modulus_number", number, modulus}, exponent_key(exponent, 0.5), reference, ratio},
              exponent};
    }
    case LawChoice::mohr_coulomb:
      throw io::InputError("Mohr–Coulomb's law is fitted to the envelope");
    case LawChoice::linear:
      break;
  }
  return {"", {{"youngs_modulus", stress, laws.youngs_modulus}, ratio}};
}

/// Why a case file could not have the law, or nothing.
std::optional<std::string> fault_of(const MaterialLaw& law) {
  cases::Settings settings;
  if (!law.name.empty()) settings.entries["material.law"] = {std::string(law.name)};
  for (const MaterialKey& key : law.keys) {
    if (key.estimate.known()) {
      settings.entries[fmt::format("material.{}", key.name)] = {key.estimate.value};
    } else if (key.is_needed) {
      return fmt::format("{} cannot be fitted: {}", key.name, key.estimate.reason);
    }
  }
  try {
    std::map<std::string, cases::Value> input;
    cases::KeyReader reader(settings, input);
    models::validate(read_law(reader, "material"), "material");
  } catch (const models::KeyError& error) {
    return fmt::format("the fitted law is not one that a case may have: {}", error.what());
  }
  return {};
}

/// Whether the tests show that the modulus grows with the pressure.
bool has_clear_exponent(const MaterialLaw& law) {
  return law.exponent.value > law.exponent.error + 1e-6;
}

std::string format_law(const MaterialLaw& law) {
  std::string text = "[material]\n";
  if (!law.name.empty()) text += fmt::format("law = \"{}\"\n", law.name);
  for (const auto& [name, dimension, estimate, is_needed] : law.keys) {
    const io::DisplayUnit unit = io::engineering_unit(dimension, estimate.value);
    const double value = estimate.value / unit.factor + 0.0;
    if (!estimate.known()) {
      text += fmt::format("# {} is not determined: {}\n", name, estimate.reason);
      continue;
    }
    if (!estimate.reason.empty())
      text += fmt::format("# The next is assumed, and not from the tests: {}\n", estimate.reason);
    if (unit.name.empty()) {
      text += fmt::format("{} = {:.6g}\n", name, value);
    } else {
      text += fmt::format("{} = \"{:.6g} {}\"\n", name, value, unit.name);
    }
  }
  return text;
}

std::optional<MaterialLaw> best_law(const Laws& laws) {
  using enum LawChoice;
  for (const LawChoice candidate : {duncan_chang, power, linear}) {
    MaterialLaw law = material_law(laws, candidate);
    // Cycles at one cell pressure often leave the exponent all but unknown.
    if (candidate == power && !(law.exponent.error < 0.25)) continue;
    if (!fault_of(law) && (candidate == linear || has_clear_exponent(law))) return law;
  }
  return {};
}

}  // namespace

std::string material_table(const Laws& laws, std::optional<LawChoice> choice,
                           std::vector<std::string>& warnings) {
  const std::optional<MaterialLaw> law = choice ? material_law(laws, *choice) : best_law(laws);
  if (!law) return "";
  if (const auto fault = fault_of(*law)) throw io::InputError(*fault);
  if (!law->name.empty() && !has_clear_exponent(*law)) {
    warnings.emplace_back("the interval of the law's exponent covers zero, so " +
                          io::option("law", {"linear"}) + " fits as well");
  }
  if (!laws.poissons_ratio.known()) {
    warnings.push_back(
        fmt::format("the tests give no ν, so [material] has an assumed {}; {} sets another",
                    assumed_ratio, io::option("poissons-ratio")));
  }
  return format_law(*law);
}

std::string mohr_coulomb_table(std::span<const Strength> tests, const Envelope& envelope,
                               const Estimate& poissons_ratio) {
  constexpr double stiffest = 0.499;
  constexpr io::Dimension stress = io::Dimension::stress, angle = io::Dimension::angle;
  const bool is_total = !envelope.friction_angle_without_cohesion.known() &&
                        !envelope.line.cohesion.known() && envelope.undrained_strength.known();
  Estimate ratio{std::min(poissons_ratio.value, stiffest)};
  if (!poissons_ratio.known()) ratio = {assumed_ratio, 0, "no drained test gives ν"};
  if (ratio.value < 0) ratio = {0, 0, "the tests give a negative ν"};
  StrengthLine line = envelope.line;
  if (!line.cohesion.known())
    line = {{0, 0, line.cohesion.reason}, envelope.friction_angle_without_cohesion};
  Estimate dilation = envelope.dilation_angle;
  if (is_total) {
    ratio = {stiffest, 0, "the law is for undrained loading, in total stress"};
    line = {envelope.undrained_strength, {0, 0, ratio.reason}};
    dilation = line.friction_angle;
  } else if (!(dilation.value >= 0)) {
    dilation = {0, 0,
                dilation.known() ? "the soil contracts" : "no drained test shows its dilation"};
  } else if (dilation.value > line.friction_angle.value) {
    dilation = {line.friction_angle.value, 0, "the tests give more than the friction angle"};
  }
  // Water carries no shear, so an undrained test has the skeleton's G = Eu/3.
  std::vector<Estimate> moduli;
  for (const Strength& test : tests) {
    const double factor = test.drainage == Drainage::undrained ? (1 + ratio.value) / 1.5 : 1;
    moduli.push_back(derive({test.secant_modulus_50}, [&](auto v) { return factor * v[0]; }));
  }
  const MaterialLaw law{"mohr-coulomb",
                        {{"youngs_modulus", stress, mean_of(moduli)},
                         {"poissons_ratio", io::Dimension::ratio, ratio},
                         {"cohesion", stress, line.cohesion},
                         {"friction_angle", angle, line.friction_angle},
                         {"dilation_angle", angle, dilation}}};
  if (const auto fault = fault_of(law)) throw io::InputError(*fault);
  return format_law(law);
}

}  // namespace platen::lab
