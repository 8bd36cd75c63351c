#include "platen/app/interpret/material.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/app/interpret/tables.h"
#include "platen/io/error.h"

namespace platen::app::interpret {
namespace {

struct MaterialKey {
  std::string_view name;
  Measure measure;
  lab::Estimate estimate;
  bool is_needed = true;
};

struct MaterialLaw {
  std::string_view name;  ///< Empty for Hooke's law, which is the default.
  std::vector<MaterialKey> keys;
};

MaterialLaw material_law(const lab::Laws& laws, LawChoice choice) {
  using enum Measure;
  const MaterialKey reference{"reference_pressure", stress, {laws.reference_pressure}};
  MaterialKey ratio{"poissons_ratio", number, laws.poissons_ratio, false};
  if (ratio.estimate.value > 0.5 || ratio.estimate.value <= -1) {
    ratio.estimate =
        lab::undetermined(fmt::format("the readings give {:.3g}", ratio.estimate.value));
  }
  const lab::DuncanChangFit& fit = laws.duncan_chang;
  switch (choice) {
    case LawChoice::duncan_chang:
      return {"duncan-chang",
              {{"modulus_number", number, fit.modulus_number},
               {"modulus_exponent", number, fit.modulus_exponent},
               {"unloading_modulus_number", number, fit.unloading_modulus_number, false},
               {"failure_ratio", number, {std::min(fit.failure_ratio.value, 1.0)}},
               {"cohesion", stress, fit.cohesion},
               {"friction_angle", angle, fit.friction_angle},
               reference,
               ratio}};
    case LawChoice::power:
      return {"power",
              {{"reference_modulus", stress, laws.power.reference_modulus},
               {"modulus_exponent", number, laws.power.modulus_exponent},
               reference,
               ratio}};
    case LawChoice::lade_nelson:
      return {"lade-nelson",
              {{"modulus_number", number, laws.lade_nelson.modulus_number},
               {"modulus_exponent", number, laws.lade_nelson.modulus_exponent},
               reference,
               ratio}};
    case LawChoice::linear:
      break;
  }
  return {"", {{"youngs_modulus", stress, laws.youngs_modulus}, ratio}};
}

const MaterialKey* lacking_key(const MaterialLaw& law) {
  const auto found = std::find_if(law.keys.begin(), law.keys.end(), [](const MaterialKey& key) {
    return key.is_needed && !key.estimate.known();
  });
  return found == law.keys.end() ? nullptr : &*found;
}

std::string format_law(const MaterialLaw& law) {
  std::string text = "[material]\n";
  if (!law.name.empty()) text += fmt::format("law = \"{}\"\n", law.name);
  for (const MaterialKey& key : law.keys) {
    const io::DisplayUnit unit = display_unit(key.measure, key.estimate.value);
    const double value = key.estimate.value / unit.factor + 0.0;
    if (!key.estimate.known()) {
      text += fmt::format("# {} is not determined: {}\n", key.name, key.estimate.reason);
    } else if (unit.name.empty()) {
      text += fmt::format("{} = {:.6g}\n", key.name, value);
    } else {
      text += fmt::format("{} = \"{:.6g} {}\"\n", key.name, value, unit.name);
    }
  }
  return text;
}

}  // namespace

std::string material_table(const lab::Laws& laws, std::optional<LawChoice> choice) {
  using enum LawChoice;
  if (choice) {
    const MaterialLaw law = material_law(laws, *choice);
    if (const MaterialKey* const key = lacking_key(law)) {
      throw io::InputError(fmt::format("{} cannot be fitted: {}", key->name, key->estimate.reason));
    }
    return format_law(law);
  }
  for (const LawChoice candidate : {duncan_chang, power, linear}) {
    // Cycles at one cell pressure often leave the exponent all but unknown.
    if (candidate == power && !(laws.power.modulus_exponent.error < 0.25)) continue;
    const MaterialLaw law = material_law(laws, candidate);
    if (lacking_key(law) == nullptr) return format_law(law);
  }
  return "";
}

}  // namespace platen::app::interpret
