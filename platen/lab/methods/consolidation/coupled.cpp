#include "platen/lab/methods/consolidation/coupled.h"

#include <map>

#include "platen/models/triaxial.h"

namespace platen::lab {
namespace {

struct UnitResponse {
  CoupledStep step;
  double pressure_lag = 0;
};

/// A specimen with H = 1, K = 1 and cv = 1, under a unit of mean stress.
UnitResponse simulate_step(const CellSpecimen& input, bool is_deviator) {
  const double ratio = input.poissons_ratio;
  const models::Platen platen{input.has_rough_platens ? models::Platen::Contact::rough
                                                      : models::Platen::Contact::smooth};
  models::TriaxialCase specimen{
      .diameter = 1 / input.slenderness,
      .height = 1,
      .material = models::Isotropic{3 * (1 - 2 * ratio), ratio},
      .top = platen,
      .bottom = platen,
      .load = {.axial_stress = is_deviator ? 3.0 : 1.0, .cell_pressure = is_deviator ? 0.0 : 1.0},
      .accuracy = {.tolerance = coupled_error / 3},
      .water = models::Water{.unit_weight = 1},
      .pores = {.permeability = 1 / constrained_over_bulk(ratio)},
      .drains = input.drains};
  const models::TriaxialResult result = models::solve(specimen);
  if (!result.is_accurate)
    throw std::runtime_error("the FE model of consolidation did not converge");
  std::vector<double> factors;
  std::vector<double> volumes;
  std::vector<double> pressures;
  double undrained = 0;
  for (const models::TriaxialReading& reading : result.record) {
    if (reading.time == 0) undrained = reading.mean_pore_pressure;
    if (reading.time <= (factors.empty() ? 0 : factors.back())) continue;
    factors.push_back(reading.time);
    volumes.push_back(reading.volumetric_strain / result.volumetric_strain.value);
    pressures.push_back(1 - reading.mean_pore_pressure / undrained);
  }
  return {{{factors, volumes}, result.volumetric_strain.value},
          DegreeCurve(factors, pressures).lag()};
}

const UnitResponse& unit_response(const CellSpecimen& specimen, bool is_deviator) {
  using Key = std::tuple<double, int, bool, bool, double, bool>;
  thread_local std::map<Key, UnitResponse> solved;
  const Drains& drains = specimen.drains;
  const Key key{specimen.slenderness,
                (drains.top ? 1 : 0) + (drains.bottom ? 1 : 0),
                drains.side,
                specimen.has_rough_platens,
                specimen.poissons_ratio,
                is_deviator};
  auto found = solved.find(key);
  if (found == solved.end())
    found = solved.emplace(key, simulate_step(specimen, is_deviator)).first;
  return found->second;
}

}  // namespace

CoupledStep coupled_step(const CellSpecimen& specimen, double deviator_share) {
  const CoupledStep& pressed = unit_response(specimen, false).step;
  if (deviator_share == 0) return pressed;
  const CoupledStep& sheared = unit_response(specimen, true).step;
  const double of_cell = (1 - deviator_share) * pressed.volume;
  const double of_ram = deviator_share * sheared.volume;
  std::vector<double> factors;
  std::vector<double> degrees;
  for (int i = -200; i <= 80; ++i) {
    const double factor = pressed.degree.factor_at(0.5) * std::pow(10, i / 40.0);
    factors.push_back(factor);
    degrees.push_back((of_cell * pressed.degree(factor) + of_ram * sheared.degree(factor)) /
                      (of_cell + of_ram));
  }
  return {{factors, degrees}, of_cell + of_ram};
}

double coupled_shear_lag(const CellSpecimen& specimen) {
  return unit_response(specimen, true).pressure_lag;
}

}  // namespace platen::lab
