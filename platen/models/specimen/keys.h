#pragma once

#include "platen/models/keys.h"
#include "platen/models/specimen/case.h"

/// The inputs of the specimen.
namespace platen::models::keys {

// clang-format off
inline constexpr Key specimen_diameter{"diameter", "Of the specimen", length, any_size, {0, 1.5}};
inline constexpr Key height{"height", "From 0.05 to 10 diameters", length, any_size, {0, 3}};

inline const io::ChoiceKey<Platen::Contact> platen_contact{"contact", "How the platen grips the end",
    {{"smooth", Platen::Contact::smooth}, {"rough", Platen::Contact::rough},
     {"balla", Platen::Contact::balla}, {"coulomb", Platen::Contact::coulomb}}};
inline constexpr Key friction_factor{"friction_factor",
    "Balla's φ: the end widens by 1 − φ times as much as a free one", ratio, {0, 1}};
inline constexpr Key platen_modulus{"youngs_modulus", "Of elastic platens; rigid if not given",
    stress, any_modulus, usual_modulus};
inline constexpr Key platen_thickness{"thickness",
    "Of each elastic platen, from 0.005 to 10 diameters", length, any_size, {0, 1.5}};

inline const io::ChoiceKey<bool> kinematics{"kinematics",
    "Small strain if not given. At [large strain](plasticity.md#large-strain) the cell pressure follows the side",
    {{"small-strain", false}, {"large-strain", true}}};
inline constexpr Key membrane_thickness{"thickness", "Up to 0.1 diameter", length, any_size, {0, 0.01}};
inline constexpr Key membrane_modulus{"youngs_modulus", "Of the rubber, whose ν is 0.5", stress, any_modulus, usual_modulus};

inline constexpr Key axial_stress{"axial_stress", "Total mean stress on the ends",
    stress, any_load, usual_load};
inline constexpr Key axial_strain{"axial_strain",
    "Shortening over height, in place of the stress", ratio, {-1, 1, true, true}, {0, 0.2}};
inline constexpr Key cell_pressure{"cell_pressure", "On the side; 0 if not given",
    stress, any_load, usual_load};
inline constexpr Key initial_pressure{"cell_pressure",
    "The isotropic stress that the path starts from, and strains count from", stress, {0, 1e15}, usual_load};
inline constexpr Key deviator{"deviator", "Axial stress less cell pressure, at the stage's end; at large strain, the ram's force over the initial area",
    stress, any_load, usual_load};
inline constexpr Key stage_pressure{"cell_pressure", "At the stage's end", stress, {0, 1e15}, usual_load};

inline constexpr Key gauge_length{"length",
    "Of a local axial gauge on the side, centred at mid-height", length, any_size, {0, 3}};
inline constexpr Key uniformity{.name = "uniformity",
    .meaning = "Report how uniform the stress is in the middle third", .kind = flag};
inline constexpr Key modulus_error{"modulus_error",
    "Report the least height over diameter that keeps the apparent modulus within this of the true one",
    ratio, {0, 1, true}};
// clang-format on

}  // namespace platen::models::keys
