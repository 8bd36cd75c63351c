#pragma once

#include <string_view>
#include <variant>

// A law joins Platen by its line here.
#include "platen/solver/materials/cam_clay.h"
#include "platen/solver/materials/duncan_chang.h"
#include "platen/solver/materials/elastic.h"
#include "platen/solver/materials/lade_nelson.h"
#include "platen/solver/materials/mohr_coulomb.h"
#include "platen/solver/materials/power_law.h"
#include "platen/solver/materials/von_mises.h"

namespace platen::models {

using solver::CamClay, solver::MohrCoulomb, solver::VonMises;
using solver::CrossAnisotropic, solver::DuncanChang, solver::Isotropic;
using solver::LadeNelson, solver::PowerLaw, solver::validate_strength;

template <typename... Laws>
auto gather_laws() {
  using Next = solver::LawAt<sizeof...(Laws)>;
  if constexpr (requires { typename Next::type; }) {
    return gather_laws<Laws..., typename Next::type>();
  } else {
    return std::variant<Laws...>();
  }
}

/// A material law with its constants, in SI units: a std::variant of Isotropic, CrossAnisotropic,
/// PowerLaw, LadeNelson, DuncanChang and every later law.
using Law = decltype(gather_laws<>());

/// A law's definition(), made once.
template <typename Constants>
const solver::LawDefinition<Constants>& definition_of(const Constants& /*law*/) {
  static const solver::LawDefinition<Constants> definition = Constants::definition();
  return definition;
}

/// Each law by its name, with no constants set.
io::Choices<Law> all_laws();

/// Throws KeyError, naming a key of `table`, unless the law is positive definite.
void validate(const Law& law, std::string_view table);

bool is_linear(const Law& law);

/// Whether the law has a yield surface.
bool yields(const Law& law);

/// Whether it is Mohr–Coulomb's with ψ < φ.
bool is_non_associated(const Law& law);

/// Of a stress-dependent law, those of first loading under its reference pressure.
CrossAnisotropic elastic_constants(const Law& law);

/// Whether the law is stiffer in unloading and reloading than in first loading.
bool has_unloading_branch(const Law& law);

/// The deviator as a share of the law's strength; zero if it has none.
double stress_level(const Law& law, const solver::Voigt& stress);

/// The deviator at which a law that yields fails in triaxial compression under this cell pressure:
/// at first yield if it hardens without end, and at the critical state if it has one.
double triaxial_strength(const Law& law, double cell_pressure, double depth = 0);

/// The shear strain in which drained clay that flows comes e times closer to its critical state;
/// zero for a law that is at its strength as soon as it yields.
double hardening_strain(const Law& law);

/// Throws KeyError unless a law that yields can start from the stress at this point of its
/// surroundings. `start` names that stress in the message.
void validate_start(const Law& law, const solver::Surroundings& surroundings, meshes::Point at,
                    const std::string& key_path, std::string_view start);

/// Throws KeyError, naming `key_path`, if a body of this law has no limit load.
void validate_limit(const Law& law, const std::string& key_path);

/// The solver's material for a law whose constants are the same everywhere.
std::shared_ptr<const solver::Material> make_material(const Law& law,
                                                      solver::Surroundings surroundings);

/// The same constants with every modulus divided by `stress_unit`.
CrossAnisotropic in_units_of(double stress_unit, CrossAnisotropic constants);

}  // namespace platen::models
