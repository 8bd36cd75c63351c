#include "platen/models/specimen/limit.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace platen::models {
namespace {

/// The two dead cones of perfectly plastic soil fit in from S = tan(45° + φ/2) on.
bool has_room_to_flow(const TriaxialCase& specimen) {
  const auto* soil = std::get_if<MohrCoulomb>(&specimen.material);
  const auto* metal = std::get_if<VonMises>(&specimen.material);
  if (is_uniform(specimen) ||
      (soil == nullptr && (metal == nullptr || metal->hardening_modulus > 0)))
    return false;
  return specimen.height / specimen.diameter >
         std::tan(std::numbers::pi / 4 + (soil != nullptr ? soil->friction_angle / 2 : 0));
}

}  // namespace

FlowTraits flow_traits(const TriaxialCase& specimen, const std::vector<TriaxialReading>& record) {
  using At = TriaxialReading;
  const At& last = record.back();
  return {.is_uniform = is_uniform(specimen),
          .is_non_associated = is_non_associated(specimen.material),
          .fall = fall_of(record, &At::deviator_mid, &At::axial_strain),
          .has_room_to_flow = has_room_to_flow(specimen),
          .necks = specimen.has_large_strain && last.deviator < 0 && last.axial_strain < 0 &&
                   fall_of(record, &At::deviator, &At::axial_strain) > specimen.accuracy.tolerance,
          .critical_load = yields(specimen.material) && !specimen.water
                               ? triaxial_strength(specimen.material, last.cell_pressure)
                               : HUGE_VAL};
}

void conclude_limit(const TriaxialCase& specimen, TriaxialResult (*solve)(const TriaxialCase&),
                    TriaxialResult& result) {
  result.axial_strain.error = 0;  // It is only where this mesh's push ended.
  const auto near_limit = std::ranges::find_if(result.record, [&](const TriaxialReading& at) {
    return at.deviator >= 0.95 * result.limit_load.value;
  });
  if (near_limit != result.record.begin() && near_limit != result.record.end() &&
      near_limit[-1].axial_strain > 0.1) {
    result.warnings.push_back(
        fmt::format("95 % of the limit takes an axial strain of over {:.2g} %, and the theory is "
                    "for small strains",
                    100 * near_limit[-1].axial_strain));
  }
  if (!is_non_associated(specimen.material) || is_uniform(specimen) || specimen.water) return;
  TriaxialCase stronger = specimen;
  stronger.material = with_full_dilation(specimen.material);
  spread_limit(
      {triaxial_strength(specimen.material, specimen.load.cell_pressure), 0},
      solve(stronger).limit_load,
      "with a dilation angle below the friction angle it depends on the mesh. The high end, "
      "for ψ = φ, is a bound; the low end is the strength between smooth platens",
      specimen.accuracy.tolerance, result);
}

}  // namespace platen::models
