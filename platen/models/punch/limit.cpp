#include "platen/models/punch/limit.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "platen/io/format.h"
#include "platen/models/flow.h"

namespace platen::models {

bool is_non_associated(const PunchCase& punch) {
  return std::ranges::any_of(punch.layers,
                             [](const Layer& layer) { return is_non_associated(layer.material); });
}

double edge_limit(const PunchCase& punch) {
  const Layer& top = punch.layers.front();
  if (punch.contact != PunchCase::Contact::flexible || floor_depth(punch) > 0) return HUGE_VAL;
  constexpr double prandtl = 2 + std::numbers::pi;
  if (const auto* metal = std::get_if<VonMises>(&top.material);
      metal != nullptr && metal->hardening_modulus == 0)
    return punch.surcharge + prandtl * metal->yield_stress / std::numbers::sqrt3;
  const auto* soil = std::get_if<MohrCoulomb>(&top.material);
  if (soil == nullptr) return HUGE_VAL;
  // Undrained soil that does not dilate keeps its mean effective stress, and is at most as strong
  // as this.
  if (is_undrained(punch.water) && soil->dilation_angle == 0 &&
      top.pores.biot_modulus == HUGE_VAL && top.pores.biot_coefficient > 0) {
    const double sine = std::sin(soil->friction_angle);
    const double mean = solver::mean_stress(stress_at_rest(punch, 0, 0));
    return punch.surcharge + prandtl *
                                 (soil->cohesion * std::cos(soil->friction_angle) + mean * sine) /
                                 (1 - sine / 3);
  }
  if (is_undrained(punch.water) && soil->friction_angle > 0) return HUGE_VAL;
  if (soil->friction_angle == 0) return punch.surcharge + prandtl * soil->cohesion;
  const double slope = std::tan(soil->friction_angle);
  const double sine = std::sin(soil->friction_angle);
  const double nq = std::exp(std::numbers::pi * slope) * (1 + sine) / (1 - sine);
  return nq * punch.surcharge + (nq - 1) * soil->cohesion / slope;
}

void conclude_limit(const PunchCase& punch, PunchResult (*solve)(const PunchCase&),
                    PunchResult& result) {
  result.settlement = {result.settlement.value, 0};  // It is only where this mesh's push ended.
  const auto near_limit = std::ranges::find_if(result.record, [&](const PunchReading& at) {
    return at.pressure >= 0.95 * result.limit_load.value;
  });
  if (near_limit != result.record.begin() && near_limit != result.record.end() &&
      near_limit[-1].settlement > punch.diameter / 10) {
    result.warnings.push_back(fmt::format(
        "95 % of the limit takes a settlement of over {}, and the theory is for small strains",
        io::format_quantity(near_limit[-1].settlement, io::Dimension::length)));
  }
  if (!is_non_associated(punch) || punch.water) return;

  PunchCase weaker = punch;
  weaker.probes.clear();
  PunchCase stronger = weaker;
  for (std::size_t i = 0; i < punch.layers.size(); ++i) {
    const auto* soil = std::get_if<MohrCoulomb>(&punch.layers[i].material);
    if (soil == nullptr) continue;
    weaker.layers[i].material = davis_soil(*soil);
    stronger.layers[i].material = with_full_dilation(*soil);
    // Their limits do not depend on the stress at rest, which the weaker might not bear.
    weaker.layers[i].k0 = stronger.layers[i].k0 = 1;
  }
  spread_limit(
      solve(weaker).limit_load, solve(stronger).limit_load,
      "with a dilation angle below the friction angle it depends on the mesh. The high end, "
      "for ψ = φ, is a bound; the low end, for Davis's reduced strength, is the usual safe value",
      punch.accuracy.tolerance, result);
}

}  // namespace platen::models
