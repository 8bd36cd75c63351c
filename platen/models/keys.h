#pragma once

#include "platen/models/key.h"
#include "platen/solver/any_field.h"
#include "platen/solver/materials/definition.h"

/// The inputs that all models have.
namespace platen::models::keys {

// clang-format off
using namespace solver::keys;

inline constexpr Range any_size{1e-6, 1e6};
inline constexpr Range any_load{-1e15, 1e15};

inline constexpr Key tolerance{"tolerance",
    "Bound on the relative error of the load-displacement results; 1e-6 if not given, or 1e-4 for linear "
    "[consolidation](water.md), 1e-3 on a load path or with a nonlinear law, or 1e-2 for a collapse, for uneven "
    "[plastic flow](plasticity.md) and for steps of time",
    ratio, {0, 0.1, true}};
inline const io::ChoiceKey<solver::EngineName> engine{"engine",
    "The [discretisation](method.md); auto, the default, takes the spectral one unless the case needs the adaptive",
    {{"auto", solver::EngineName::automatic}, {"spectral", solver::EngineName::spectral},
     {"adaptive", solver::EngineName::adaptive}}};
inline constexpr Key degree{"degree",
    "Fixes the polynomial degree, for convergence studies", ratio, {2, 17}, {}, integer};
inline constexpr Key rings{"rings",
    "With a degree, fixes the rings at a singular edge; each is 0.15 times the size of the last",
    ratio, {0, 12}, {}, integer};
inline constexpr Key friction_coefficient{"friction_coefficient", "Coulomb's μ", ratio, {0, 1e6}};

inline constexpr Key can_open{.name = "can_open",
    .meaning = "Lets a smooth or Coulomb contact open where it would pull; false if not given", .kind = flag};

inline const io::ChoiceKey<bool> until{"until",
    "In place of the load's size: pushes on to the [limit load](plasticity.md#collapse)", {{"collapse", true}}};

inline constexpr Key probe_r{"r", "Radius", length, {0, 1e12}};
inline constexpr Key probe_z{"z", "Depth below the top platen or the ground's surface", length, {-1e12, 1e12}};
inline constexpr Key sensor_diameter{"sensor_diameter",
    "Of an upright round face that looks at the axis; its mean normal stress is reported",
    length, any_size, {0, 2}};
// clang-format on

}  // namespace platen::models::keys
