#include "platen/app/check/variables.h"

#include <cmath>

#include "platen/io/text.h"

namespace platen::app {
namespace {

using verification::Variables;
const double undefined = std::nan("");

double stored_value(const StoredCase& stored, const char* name) {
  if (stored.results.empty()) return 1;  // Not solved yet.
  const auto found = stored.results.find(name);
  return found != stored.results.end() ? found->second.value : undefined;
}

void add_law(const models::Law& law, const std::string& suffix, Variables& variables) {
  const models::CrossAnisotropic constants = models::elastic_constants(law);
  variables["E" + suffix] = constants.vertical_modulus;
  variables["nu" + suffix] = constants.poissons_ratio_vh;
  variables["G" + suffix] = constants.shear_modulus_vh;
}

double final_cell_pressure(const models::TriaxialCase& specimen) {
  if (!specimen.path) return specimen.load.cell_pressure;
  double pressure = specimen.path->initial_cell_pressure;
  for (const models::TriaxialStage& stage : specimen.path->stages) {
    pressure = stage.cell_pressure.value_or(pressure);
  }
  return pressure;
}

Variables symbols_of(const models::TriaxialCase& specimen, const StoredCase& stored) {
  using enum models::Platen::Contact;
  const models::Platen& top = specimen.top;
  const double axial_stress = stored_value(stored, "axial_stress");
  Variables variables{{"S", specimen.height / specimen.diameter},
                      {"D", specimen.diameter},
                      {"H", specimen.height},
                      {"sigma1", axial_stress},
                      {"sigma3", final_cell_pressure(specimen)},
                      {"gamma", final_cell_pressure(specimen) / axial_stress},
                      {"phi", top.contact == smooth ? 0 : top.friction_factor},
                      {"mu", top.contact == rough   ? HUGE_VAL
                             : top.contact == balla ? undefined
                                                    : top.friction_coefficient}};
  if (top.contact == coulomb || specimen.elastic_platens)
    variables["phi"] = stored_value(stored, "friction_factor");
  add_law(specimen.material, "", variables);
  return variables;
}

Variables symbols_of(const models::PunchCase& punch, const StoredCase& stored) {
  const bool is_bonded = punch.contact == models::PunchCase::Contact::rough;
  Variables variables{{"D", punch.diameter},
                      {"a", punch.diameter / 2},
                      {"h", punch.layers.front().thickness.value_or(HUGE_VAL)},
                      {"p", stored_value(stored, "pressure")},
                      {"mu", is_bonded ? HUGE_VAL : punch.friction_coefficient}};
  add_law(punch.layers[0].material, "", variables);
  if (punch.layers.size() > 1) add_law(punch.layers[1].material, "2", variables);
  return variables;
}

}  // namespace

Variables variables_of(const Case& input, const StoredCase& stored) {
  Variables variables =
      std::visit([&](const auto& model) { return symbols_of(model, stored); }, input.model);
  variables["R"] = variables["D"] / 2;
  for (const auto& [path, value] : input.input) {
    if (const double* number = std::get_if<double>(&value))
      variables[io::replace_all(path, ".", "_")] = *number;
  }
  return variables;
}

}  // namespace platen::app
