#include "platen/app/solve/section.h"

#include <algorithm>
#include <numbers>

#include "platen/app/solve/json.h"
#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/half_space.h"
#include "platen/version.h"

namespace platen::app {
namespace {

using models::Point;
using models::Sample;
namespace exact = verification::analytical;

paraview::Section section_with(const models::Field& field, const char* model) {
  paraview::Section section{.edges = field.edges(),
                            .solution = [field](Point point) { return field.at(point).value(); }};
  section.texts = {{"model", model}, {"version", version}};
  section.numbers["radius"] = {field.frame().radius};
  for (const Point& edge : section.edges) section.numbers["edge_depths"].push_back(edge.z);
  return section;
}

/// Turns a dimensionless solution into SI units.
template <typename Solution>
paraview::Sampler scaled_solution(double radius, double stress, double modulus, Solution solution) {
  return [=](Point point) {
    const exact::State s = solution(point.r / radius, point.z / radius);
    const double length = stress * radius / modulus;
    return Sample{
        point,
        length * s.u_r,
        length * s.u_z,
        {stress * s.sigma_r, stress * s.sigma_theta, stress * s.sigma_z, stress * s.tau_rz}};
  };
}

void add_analytical(const models::TriaxialCase& specimen, const Solved& solved,
                    paraview::Section& section) {
  using Contact = models::Platen::Contact;
  const auto* law = std::get_if<models::Isotropic>(&specimen.material);
  const models::Platen& platen = specimen.top;
  const double axial_stress = value_of(solved, "axial_stress");
  if (law == nullptr || specimen.path || specimen.elastic_platens ||
      !are_alike(platen, specimen.bottom) || platen.contact == Contact::coulomb ||
      axial_stress == 0) {
    return;
  }
  const bool is_smooth = platen.contact == Contact::smooth;
  const double slenderness = specimen.height / specimen.diameter;
  const exact::FilonSeries series({slenderness, law->poissons_ratio,
                                   specimen.load.cell_pressure / axial_stress,
                                   is_smooth ? 0 : platen.friction_factor});
  section.texts["analytical"] = is_smooth ? "The uniform state" : "Filon's series (rim held only)";
  section.analytical = scaled_solution(
      specimen.diameter / 2, axial_stress, law->youngs_modulus, [=](double r, double z) {
        return series.at(std::min(r, 1.0), std::min(z, 2 * slenderness), 1e-5).state;
      });
}

void add_analytical(const models::PunchCase& punch, const Solved& solved,
                    paraview::Section& section) {
  using Contact = models::PunchCase::Contact;
  const models::Layer& ground = punch.layers.front();
  const auto* law = std::get_if<models::Isotropic>(&ground.material);
  const bool is_flexible = punch.contact == Contact::flexible;
  if (law == nullptr || has_path(punch) || ground.thickness || ground.modulus_gradient != 0 ||
      !(is_flexible || punch.contact == Contact::smooth)) {
    return;
  }
  section.texts["analytical"] = is_flexible ? "The flexible circle" : "Sneddon's punch";
  section.analytical = scaled_solution(
      punch.diameter / 2, value_of(solved, "pressure"), law->youngs_modulus,
      [is_flexible, nu = law->poissons_ratio](double r, double z) {
        return is_flexible ? exact::flexible_circle(r, z, nu) : exact::sneddon_punch(r, z, nu);
      });
}

}  // namespace

paraview::Section bare_section(const models::TriaxialCase& specimen, const models::Field& field) {
  paraview::Section section = section_with(field, "triaxial");
  section.radius = specimen.diameter / 2;
  section.depths = {0, specimen.height};
  if (const auto& platens = specimen.elastic_platens) {
    section.depths = {-platens->thickness, 0, specimen.height,
                      specimen.height + platens->thickness};
  }
  const double top = section.depths.front();
  const double bottom = section.depths.back();
  const double thickness = 0.3 * section.radius;
  section.fixtures = {{1.15 * section.radius, top - thickness, top, section.solution({0, top}).u_z},
                      {1.15 * section.radius, bottom, bottom + thickness, 0}};
  return section;
}

paraview::Section bare_section(const models::PunchCase& punch, const models::Field& field) {
  const double radius = punch.diameter / 2;
  paraview::Section section = section_with(field, "punch");
  // Four radii hold the pressure bulb; the window widens for probes and layers, within reason.
  double window = 4 * radius;
  for (const models::Probe& probe : punch.probes) {
    window = std::max({window, 1.2 * probe.r, 1.2 * probe.z});
  }
  section.depths = {0};
  for (const models::Layer& layer : punch.layers) {
    if (layer.thickness) section.depths.push_back(section.depths.back() + *layer.thickness);
  }
  const double strata = section.depths.back();
  section.radius = std::min(std::max(window, 1.25 * strata), 20 * radius);
  const bool has_base = punch.layers.back().thickness.has_value();
  const double bottom = has_base ? std::min(strata, section.radius) : section.radius;
  std::erase_if(section.depths, [&](double depth) { return depth > bottom * (1 - 1e-9); });
  section.depths.push_back(bottom);

  if (punch.contact != models::PunchCase::Contact::flexible) {
    section.fixtures = {{radius, -0.25 * radius, 0, section.solution({0, 0}).u_z}};
  }
  if (std::ranges::any_of(punch.layers,
                          [](const auto& layer) { return layer.strength.has_value(); })) {
    section.extra_scalars["mobilised_strength"] = [punch](const Sample& sample) {
      const double mobilised = models::mobilised_strength(punch, sample);
      return std::isnan(mobilised) ? 0 : std::min(mobilised, 10.0);
    };
  }
  return section;
}

paraview::Section comparison_section(const models::Field& field, double width, double depth,
                                     const std::function<exact::State(double, double)>& exact_at) {
  const bool is_specimen = !field.at({2 * field.frame().radius, 0});
  paraview::Section section = section_with(field, is_specimen ? "triaxial" : "punch");
  section.radius = width;
  section.depths = {0, depth};
  std::erase_if(section.edges, [&](Point edge) { return edge.z > depth; });
  section.analytical = scaled_solution(1, 1, 1, exact_at);
  return section;
}

paraview::Section section_of(const Case& input, const Solved& solved, const models::Field& field) {
  return std::visit(
      [&](const auto& model) {
        paraview::Section section = bare_section(model, field);
        section.texts["input"] = input_json(input);
        add_analytical(model, solved, section);
        return section;
      },
      input.model);
}

}  // namespace platen::app
