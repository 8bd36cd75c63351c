#pragma once

#include <numbers>

#include "platen/models/keys.h"
#include "platen/models/punch/case.h"

/// The inputs of the punch.
namespace platen::models::keys {

// clang-format off
inline constexpr Key punch_diameter{"diameter", "Of the loaded circle", length, any_size, {0, 10}};
inline const io::ChoiceKey<PunchCase::Contact> punch_contact{"contact",
    "A rigid punch that is smooth (the default), bonded or frictional; or a uniform pressure",
    {{"smooth", PunchCase::Contact::smooth}, {"rough", PunchCase::Contact::rough},
     {"coulomb", PunchCase::Contact::coulomb}, {"flexible", PunchCase::Contact::flexible}}};
inline const io::ChoiceKey<PunchCase::Shape> punch_shape{"shape",
    "Flat if not given. A [curved tip](plates.md#curved-tips) is smooth, and its contact opens",
    {{"flat", PunchCase::Shape::flat}, {"paraboloid", PunchCase::Shape::paraboloid},
     {"cone", PunchCase::Shape::cone}}};
inline constexpr Key tip_radius{"tip_radius", "Of a paraboloid: its radius of curvature",
    length, {1e-9, 1e9}, {0, 100}};
inline constexpr Key half_angle{"half_angle", "Of a cone, from its axis",
    angle, {0, std::numbers::pi / 2, true, true}};

inline constexpr Key pit_depth{"depth", "Of its floor; up to 10,000 punch radii", length, {0, 1e10}, {0, 100}};
inline constexpr Key pit_diameter{"diameter", "From 1 to 10,000 times the punch's",
    length, {1e-6, 1e10}, {0, 100}};

inline const io::ChoiceKey<Layer::Interface> layer_interface{"interface",
    "To the layer below; bonded if not given. A smooth one slips, and stays closed",
    {{"bonded", Layer::Interface::bonded}, {"smooth", Layer::Interface::smooth}}};
inline constexpr Key layer_thickness{"thickness",
    "From 0.01 to 1e6 punch radii. A last layer without one is a half-space",
    length, {0, 1e12, true}, {0, 100}};
inline constexpr Key modulus_gradient{"modulus_gradient",
    "Rise of the (vertical) modulus with depth; other moduli rise in proportion",
    stress_gradient, {0, 1e18}, {1e3, 1e18}};
inline constexpr Key unit_weight{"unit_weight", "Effective, for the stress at rest; 0 if not given",
    stress_gradient, {0, 1e9}, {1e3, 1e5}};
inline constexpr Key k0{"k0", "Horizontal over vertical stress at rest; needed with a unit weight, else 1",
    ratio, {0, 10}};
inline const io::ChoiceKey<PunchCase::Base> base_contact{"contact",
    "Of the rigid base under a last layer with a thickness; rough if not given",
    {{"rough", PunchCase::Base::rough}, {"smooth", PunchCase::Base::smooth}}};

inline constexpr Key pressure{"pressure", "Force over the punch's area", stress, any_load, usual_load};
inline constexpr Key surcharge{"surcharge",
    "On ground that yields, beside the punch and under it, before the load; pressures are then totals",
    stress, {0, 1e15}, usual_load};
inline constexpr Key punch_force{"force", "In place of the pressure", force, any_load};
inline constexpr Key settlement{"settlement", "In place of the pressure",
    length, {-1e6, 1e6}, {0, 0.5}};
// clang-format on

}  // namespace platen::models::keys
