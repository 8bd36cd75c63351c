#pragma once

#include <string_view>
#include <variant>

#include "platen/solver/materials/duncan_chang.h"
#include "platen/solver/materials/elastic.h"
#include "platen/solver/materials/lade_nelson.h"
#include "platen/solver/materials/power_law.h"

namespace platen::models {

using solver::CrossAnisotropic;
using solver::DuncanChang;
using solver::Isotropic;
using solver::LadeNelson;
using solver::PowerLaw;

/// A material law with its constants, in SI units.
using Law = std::variant<Isotropic, CrossAnisotropic, PowerLaw, LadeNelson, DuncanChang>;

/// Throws KeyError, naming a key of `table`, unless the law is positive definite.
void validate(const Law& law, std::string_view table);

/// Throws KeyError unless Mohr–Coulomb's constants give some strength.
void validate_strength(double cohesion, double friction_angle, std::string_view table);

bool is_linear(const Law& law);

/// Of a stress-dependent law, those of first loading under its reference pressure.
CrossAnisotropic elastic_constants(const Law& law);

/// Whether the law is stiffer in unloading and reloading than in first loading.
bool has_unloading_branch(const Law& law);

/// The solver's material for a law whose constants are the same everywhere.
std::shared_ptr<const solver::Material> make_material(const Law& law,
                                                      solver::Surroundings surroundings);

/// The same constants with every modulus divided by `stress_unit`.
CrossAnisotropic in_units_of(double stress_unit, CrossAnisotropic constants);

}  // namespace platen::models
