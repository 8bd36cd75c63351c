#include "platen/verification/exact_fields.h"

#include <algorithm>
#include <numbers>

#include "platen/verification/analytical/filon.h"
#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/indenters.h"

namespace platen::verification {
namespace {

/// Turns a dimensionless solution into SI units.
template <typename Solution>
paraview::Sampler scaled_solution(double radius, double stress, double modulus, Solution solution) {
  return [=](models::Point point) {
    const analytical::State s = solution(point.r / radius, point.z / radius);
    const double length = stress * radius / modulus;
    return models::Sample{
        point,
        length * s.u_r,
        length * s.u_z,
        {stress * s.sigma_r, stress * s.sigma_theta, stress * s.sigma_z, stress * s.tau_rz}};
  };
}

void add_series(const models::TriaxialCase& specimen, const cases::Solved& solved,
                paraview::Section& section) {
  using Contact = models::Platen::Contact;
  const auto* law = std::get_if<models::Isotropic>(&specimen.material);
  const models::Platen& platen = specimen.top;
  const double axial_stress = value_of(solved, "axial_stress");
  if (law == nullptr || has_path(specimen) || specimen.water || specimen.elastic_platens ||
      !are_alike(platen, specimen.bottom) || platen.contact == Contact::coulomb ||
      axial_stress == 0) {
    return;
  }
  const bool is_smooth = platen.contact == Contact::smooth;
  const double slenderness = specimen.height / specimen.diameter;
  const analytical::FilonSeries series({slenderness, law->poissons_ratio,
                                        specimen.load.cell_pressure / axial_stress,
                                        is_smooth ? 0 : platen.friction_factor});
  section.texts["analytical"] = is_smooth ? "The uniform state" : "Filon's series (rim held only)";
  section.analytical = scaled_solution(
      specimen.diameter / 2, axial_stress, law->youngs_modulus, [=](double r, double z) {
        return series.at(std::min(r, 1.0), std::min(z, 2 * slenderness), 1e-5).state;
      });
}

void add_series(const models::PunchCase& punch, const cases::Solved& solved,
                paraview::Section& section) {
  using Contact = models::PunchCase::Contact;
  const models::Layer& ground = punch.layers.front();
  const auto* law = std::get_if<models::Isotropic>(&ground.material);
  if (law == nullptr || has_path(punch) || punch.water || ground.thickness ||
      ground.modulus_gradient != 0 || punch.pit) {
    return;
  }
  double radius = punch.diameter / 2;
  double pressure = value_of(solved, "pressure");
  const auto add = [&](const char* name, auto solution) {
    section.texts["analytical"] = name;
    section.analytical = scaled_solution(
        radius, pressure, law->youngs_modulus,
        [solution, nu = law->poissons_ratio](double r, double z) { return solution(r, z, nu); });
  };
  if (punch.shape != models::PunchCase::Shape::flat) {
    const bool is_cone = punch.shape == models::PunchCase::Shape::cone;
    const auto [modulus, nu] = std::pair{law->youngs_modulus, law->poissons_ratio};
    const auto tip = is_cone ? analytical::Indenter::cone(modulus, nu, punch.half_angle)
                             : analytical::Indenter::paraboloid(modulus, nu, punch.tip_radius);
    const analytical::Indentation exact = punch.load.settlement
                                              ? tip.at_settlement(*punch.load.settlement)
                                              : tip.at_force(value_of(solved, "force"));
    if (!(exact.force > 0)) return;
    radius = exact.contact_radius;
    pressure = exact.force / (std::numbers::pi * radius * radius);
    if (is_cone) return add("Sneddon's cone", analytical::sneddon_cone);
    return add("Hertz's paraboloid", analytical::hertz_paraboloid);
  }
  // On a uniform half-space a smooth flat punch presses everywhere, so it never opens.
  if (punch.contact == Contact::smooth) add("Sneddon's punch", analytical::sneddon_punch);
  if (punch.contact == Contact::rough) add("Mossakovskii's punch", analytical::mossakovskii_punch);
  if (punch.contact == Contact::flexible) add("The flexible circle", analytical::flexible_circle);
}

}  // namespace

void add_analytical(const cases::Case& input, const cases::Solved& solved,
                    paraview::Section& section) {
  const auto add = [&](const auto& model) {
    if constexpr (requires { add_series(model, solved, section); })
      add_series(model, solved, section);
  };
  std::visit(add, input.model);
}

paraview::Section comparison_section(const FieldPair& pair) {
  paraview::Section section = cases::field_section(pair.computed, pair.model);
  section.radius = pair.width;
  section.depths = {0, pair.depth};
  section.depths.insert(section.depths.begin() + 1, pair.interfaces.begin(), pair.interfaces.end());
  std::erase_if(section.edges, [&](models::Point edge) { return edge.z > pair.depth; });
  section.analytical = scaled_solution(1, 1, 1, pair.exact);
  return section;
}

}  // namespace platen::verification
