#pragma once

#include <functional>
#include <map>

#include "platen/cases/rig.h"
#include "platen/io/format.h"
#include "platen/io/html.h"
#include "platen/paraview/section.h"

/// The terms in which a model describes itself: specimen.h lists what it must give.
namespace platen::cases {

/// How a result is shown.
struct Measure {
  io::Dimension dimension = io::Dimension::ratio;
  bool is_in_percent = false;

  io::DisplayUnit unit_for(double magnitude) const {
    if (dimension == io::Dimension::time) return io::time_unit(magnitude);
    return is_in_percent ? io::percent() : io::engineering_unit(dimension, magnitude);
  }
};

namespace measures {
inline constexpr Measure number, strain{.is_in_percent = true}, length{io::Dimension::length},
    area{io::Dimension::area}, force{io::Dimension::force}, stress{io::Dimension::stress},
    stiffness{io::Dimension::stiffness}, reaction{io::Dimension::stress_gradient},
    angle{io::Dimension::angle}, duration{io::Dimension::time};
}

/// A result under its public name. Text, JSON, CSV, sweeps, Python and the manual follow from it.
struct NamedResult {
  std::string name;
  Measure measure;
  solver::Estimate estimate;
  std::string_view remark;      ///< A few words to print beside it.
  std::string_view definition;  ///< For the manual.
  bool applies = true;          ///< Whether this case has it.
  bool is_tabulated = true;     ///< Not if stored sweeps of such cases lack it.
};
using NamedResults = std::vector<NamedResult>;

/// A line through the body along which the solution is written and drawn.
struct ProfileLine {
  std::string name;
  std::vector<models::Point> corners;
};

/// What a user's formula may use.
using Symbols = std::map<std::string, double>;
using ResultByName = std::function<double(const char*)>;

/// Adds the results of a contact that can open, with `suffix` on their names.
inline void name_contact(const models::ContactZone& zone, const std::string& suffix, bool applies,
                         NamedResults& results) {
  const auto add = [&](const char* name, Measure measure, solver::Estimate estimate,
                       std::string_view remark, std::string_view definition) {
    results.push_back({name + suffix, measure, estimate, remark,
                       suffix.empty() ? definition : "Likewise, at the bottom", applies});
  };
  add("contact_radius", measures::length, zone.radius, "of the closed zone",
      "With a contact that can open: the radius of its outer edge");
  add("contact_inner_radius", measures::length, zone.inner_radius, "0 unless it is a ring",
      "That of its inner edge, if it is a ring; else 0");
  add("contact_area", measures::area, zone.area, "where it is closed", "The area that is closed");
  add("gap", measures::length, zone.gap, "the widest",
      "The widest gap under the face; for a curved tip, that at the punch's rim");
}

/// Adds the results of a push to collapse, whose load has this name.
void name_limit(const models::Outcome& outcome, const std::string& name,
                std::string_view definition, bool applies, NamedResults& results);

/// The fields of a law that yields.
inline void add_plastic_scalars(paraview::Section& section) {
  section.extra_scalars["plastic_strain"] = &models::Sample::plastic_strain;
  section.extra_scalars["yielded"] = &models::Sample::yielded;
}

inline void add_moduli(const models::Law& law, const std::string& suffix, Symbols& symbols) {
  const models::CrossAnisotropic constants = models::elastic_constants(law);
  symbols["E" + suffix] = constants.vertical_modulus;
  symbols["nu" + suffix] = constants.poissons_ratio_vh;
  symbols["G" + suffix] = constants.shear_modulus_vh;
}

inline std::string as_length(double value) { return io::format_quantity(value, keys::length); }

}  // namespace platen::cases
