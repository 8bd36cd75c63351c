#pragma once

#include "platen/models/keys.h"

/// The inputs of pore water.
namespace platen::models::keys {

// clang-format off
inline constexpr Range any_permeability{1e-25, 1e3};
inline constexpr Key permeability{"permeability",
    "Darcy's k, vertical; needed where [water flows](water.md)", velocity, any_permeability, {0, 1}};
inline constexpr Key horizontal_permeability{"horizontal_permeability",
    "The same as the vertical one if not given; within a factor of 1e6 of it", velocity, any_permeability, {0, 1}};
inline constexpr Key biot_coefficient{"biot_coefficient", "α; 1 if not given", ratio, {0, 1}};
inline constexpr Key biot_modulus{"biot_modulus",
    "M, for compressible grains and water; infinite if not given", stress, any_modulus, usual_modulus};

inline constexpr Key undrained{.name = "undrained",
    .meaning = "In place of the faces: no flow, and no time", .kind = flag};
inline constexpr Key top_drain{.name = "top", .meaning = "Whether the top drains", .kind = flag};
inline constexpr Key bottom_drain{.name = "bottom", .meaning = "Likewise", .kind = flag};
inline constexpr Key side_drain{.name = "side", .meaning = "Likewise", .kind = flag};
inline constexpr Key surface_drain{.name = "surface",
    .meaning = "Whether the ground beside the punch drains, and the floor and the wall of a pit", .kind = flag};
inline constexpr Key punch_drain{.name = "under_punch", .meaning = "Whether the loaded circle does", .kind = flag};
inline constexpr Key base_drain{.name = "base", .meaning = "Whether the rigid base does", .kind = flag};

inline constexpr Key water_weight{"unit_weight", "Of the water; 9.81 kN/m³ if not given",
    stress_gradient, {0, 1e9, true}, {1e3, 1e5}};
inline constexpr Key back_pressure{"back_pressure",
    "In the water from the start; the cell pressure and the axial stress include it", stress, {0, 1e15}, usual_load};
inline constexpr Key report_time{"report",
    "A list of up to 1,000 rising times, from the start of the load; 0 is the undrained state", io::Dimension::time, {0, 1e20}};
inline constexpr Key duration{"duration",
    "Where water flows: the change is spread over this time; alone, it holds the load. At once if not given",
    io::Dimension::time, {0, 1e20}};
// clang-format on

}  // namespace platen::models::keys
