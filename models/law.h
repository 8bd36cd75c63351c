#pragma once

#include <string_view>
#include <variant>

#include "platen/solver/materials/elastic.h"

namespace platen::models {

using solver::CrossAnisotropic;
using solver::Isotropic;

/// A material law with its constants, in SI units.
using Law = std::variant<Isotropic, CrossAnisotropic>;

/// Throws KeyError, naming a key of `table`, unless the law is positive definite.
void validate(const Law& law, std::string_view table);

CrossAnisotropic elastic_constants(const Law& law);

/// The same constants with every modulus divided by `stress_unit`.
CrossAnisotropic in_units_of(double stress_unit, CrossAnisotropic constants);

}  // namespace platen::models
