#pragma once

#include <numbers>

#include "platen/models/key.h"

/// Every input of the models, declared once.
namespace platen::models::keys {

using enum io::Dimension;
using enum Key::Kind;

// clang-format off
inline constexpr Range any_size{1e-6, 1e6};
inline constexpr Range any_modulus{0, 1e15, true};
inline constexpr Range any_load{-1e15, 1e15};
inline constexpr Range usual_modulus{1e5, 1e13};
inline constexpr Range usual_load{1e3, 1e10};

inline constexpr Key model{.name = "model", .meaning = "What to solve", .kind = choice,
                           .choices = "triaxial|punch"};
inline constexpr Key tolerance{"tolerance",
    "Bound on the relative error of the load-displacement results; 1e-6 if not given, or 1e-3 on a "
    "load path or with a stress-dependent law",
    ratio, {0, 0.1, true}};

// [mesh]
inline constexpr Key degree{"degree",
    "Fixes the polynomial degree, for convergence studies", ratio, {2, 17}, {}, integer};
inline constexpr Key rings{"rings",
    "With a degree, fixes the rings at a singular edge; each is 0.15 times the size of the last",
    ratio, {0, 12}, {}, integer};

// [specimen], [punch]
inline constexpr Key specimen_diameter{"diameter", "Of the specimen", length, any_size, {0, 1.5}};
inline constexpr Key height{"height", "From 0.05 to 10 diameters", length, any_size, {0, 3}};
inline constexpr Key punch_diameter{"diameter", "Of the loaded circle", length, any_size, {0, 10}};
inline constexpr Key punch_contact{.name = "contact",
    .meaning = "A rigid punch that is smooth (the default), bonded or frictional; or a uniform pressure",
    .kind = choice, .choices = "smooth|rough|coulomb|flexible"};

// [material], [[layer]]
inline constexpr Key law{.name = "law", .meaning = "Isotropic if not given", .kind = choice,
                         .choices = "isotropic|cross-anisotropic|power|lade-nelson|duncan-chang"};
inline constexpr Key youngs_modulus{"youngs_modulus", "E; in a layer, at its top",
    stress, any_modulus, usual_modulus};
inline constexpr Key poissons_ratio{"poissons_ratio", "ν", ratio, {-1, 0.5, true}};
inline constexpr Key vertical_modulus{"vertical_modulus", "Cross-anisotropic: E along the axis",
    stress, any_modulus, usual_modulus};
inline constexpr Key horizontal_modulus{"horizontal_modulus", "Cross-anisotropic: E across it",
    stress, any_modulus, usual_modulus};
inline constexpr Key poissons_ratio_vh{"poissons_ratio_vh",
    "Cross-anisotropic: horizontal over vertical strain, under vertical stress"};
inline constexpr Key poissons_ratio_hh{"poissons_ratio_hh",
    "Cross-anisotropic: ν in the horizontal plane", ratio, {-1, 1, true, true}};
inline constexpr Key shear_modulus_vh{"shear_modulus_vh", "Cross-anisotropic: G in a vertical plane",
    stress, any_modulus, usual_modulus};
inline constexpr Key reference_pressure{"reference_pressure",
    "Stress-dependent laws: p_ref or p_a, usually 100 kPa", stress, {0, 1e15, true}, usual_load};
inline constexpr Key reference_modulus{"reference_modulus", "Power law: E at the reference pressure",
    stress, any_modulus, usual_modulus};
inline constexpr Key modulus_number{"modulus_number", "Lade and Nelson's M, or Duncan and Chang's K",
    ratio, {0, 1e9, true}};
inline constexpr Key modulus_exponent{"modulus_exponent", "n, or Lade and Nelson's λ", ratio, {0, 1}};
inline constexpr Key failure_ratio{"failure_ratio", "Duncan and Chang's R_f", ratio, {0, 1}};
inline constexpr Key unloading_modulus_number{"unloading_modulus_number",
    "Duncan and Chang's K_ur; K if not given", ratio, {0, 1e9, true}};
inline constexpr Key bulk_modulus_number{"bulk_modulus_number",
    "Duncan and Chang's K_b, in place of ν", ratio, {0, 1e9, true}};
inline constexpr Key bulk_modulus_exponent{"bulk_modulus_exponent", "Its m; 0 if not given",
    ratio, {-1, 1}};
inline constexpr Key layer_thickness{"thickness",
    "From 0.01 to 1e6 punch radii. A last layer without one is a half-space",
    length, {0, 1e12, true}, {0, 100}};
inline constexpr Key modulus_gradient{"modulus_gradient",
    "Rise of the (vertical) modulus with depth; other moduli rise in proportion",
    stress_gradient, {0, 1e18}, {1e3, 1e18}};
inline constexpr Key cohesion{"cohesion", "Mohr–Coulomb's c; 0 if not given",
    stress, {0, 1e15}, {100, 1e10}};
inline constexpr Key friction_angle{"friction_angle", "Mohr–Coulomb's φ; 0 if not given",
    angle, {0, std::numbers::pi / 2, false, true}};
inline constexpr Key unit_weight{"unit_weight", "Effective, for the stress at rest; 0 if not given",
    stress_gradient, {0, 1e9}, {1e3, 1e5}};
inline constexpr Key k0{"k0", "Horizontal over vertical stress at rest; needed with a unit weight",
    ratio, {0, 10}};

// [platens], [base]
inline constexpr Key platen_contact{.name = "contact", .meaning = "How the platen grips the end",
    .kind = choice, .choices = "smooth|rough|balla|coulomb"};
inline constexpr Key friction_factor{"friction_factor",
    "Balla's φ: the end widens by 1 − φ times as much as a free one", ratio, {0, 1}};
inline constexpr Key friction_coefficient{"friction_coefficient", "Coulomb's μ", ratio, {0, 1e6}};
inline constexpr Key platen_modulus{"youngs_modulus", "Of elastic platens; rigid if not given",
    stress, any_modulus, usual_modulus};
inline constexpr Key platen_thickness{"thickness",
    "Of each elastic platen, from 0.005 to 10 diameters", length, any_size, {0, 1.5}};
inline constexpr Key base_contact{.name = "contact",
    .meaning = "Of the rigid base under a last layer with a thickness; rough if not given",
    .kind = choice, .choices = "rough|smooth"};

// [load]
inline constexpr Key axial_stress{"axial_stress", "Total mean stress on the ends",
    stress, any_load, usual_load};
inline constexpr Key axial_strain{"axial_strain",
    "Shortening over height, in place of the stress", ratio, {-1, 1, true, true}, {0, 0.2}};
inline constexpr Key cell_pressure{"cell_pressure", "On the side; 0 if not given",
    stress, any_load, usual_load};
inline constexpr Key pressure{"pressure", "Force over the punch's area", stress, any_load, usual_load};
inline constexpr Key punch_force{"force", "In place of the pressure", force, any_load};
inline constexpr Key settlement{"settlement", "In place of the pressure",
    length, {-1e6, 1e6}, {0, 0.5}};

// [initial], [[stage]]
inline constexpr Key initial_pressure{"cell_pressure",
    "The isotropic stress that the path starts from, and strains count from", stress, {0, 1e15}, usual_load};
inline constexpr Key deviator{"deviator", "Axial stress less cell pressure, at the stage's end",
    stress, any_load, usual_load};
inline constexpr Key stage_pressure{"cell_pressure", "At the stage's end", stress, {0, 1e15}, usual_load};

// [record]
inline constexpr Key stress_noise{"stress_noise", "Standard deviation of the deviator or the plate's pressure",
    stress, {0, 1e15}};
inline constexpr Key stress_resolution{"stress_resolution", "The step of those readings", stress, {0, 1e15}};
inline constexpr Key strain_noise{"strain_noise",
    "Standard deviation of each strain, or of the settlement over the diameter", ratio, {0, 1}};
inline constexpr Key strain_resolution{"strain_resolution", "The step of those readings", ratio, {0, 1}};
inline constexpr Key bedding_strain{"bedding_strain",
    "What bedding adds to the axial strain, or to the settlement over the diameter", ratio, {0, 1}};
inline constexpr Key bedding_stress{"bedding_stress",
    "The load by which 95 % of the bedding has closed; a tenth of the greatest if not given",
    stress, {0, 1e15, true}};
inline constexpr Key seed{"seed", "Of the noise; 0 if not given", ratio, {0, 999'999'999}, {}, integer};

// [gauges]
inline constexpr Key gauge_length{"length",
    "Of a local axial gauge on the side, centred at mid-height", length, any_size, {0, 3}};
inline constexpr Key uniformity{.name = "uniformity",
    .meaning = "Report how uniform the stress is in the middle third", .kind = flag};
inline constexpr Key modulus_error{"modulus_error",
    "Report the least height over diameter that keeps the apparent modulus within this of the true one",
    ratio, {0, 1, true}};

// [[probe]]
inline constexpr Key probe_r{"r", "Radius", length, {0, 1e12}};
inline constexpr Key probe_z{"z", "Depth below the loaded face", length, {-1e12, 1e12}};
inline constexpr Key sensor_diameter{"sensor_diameter",
    "Of an upright round face that looks at the axis; its mean normal stress is reported",
    length, any_size, {0, 2}};
// clang-format on

}  // namespace platen::models::keys
