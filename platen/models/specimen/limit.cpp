#include "platen/models/specimen/limit.h"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/tools/roots.hpp>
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

/// The deviator at the critical state, which Cam-clay tends to in a push; else infinite.
double critical_deviator(const TriaxialCase& specimen) {
  const auto* clay = std::get_if<CamClay>(&specimen.material);
  if (clay == nullptr || !specimen.until_collapse) return HUGE_VAL;
  const double start = specimen.load.cell_pressure;
  const double alpha = specimen.pores.biot_coefficient;
  if (!specimen.water || alpha == 0) return triaxial_strength(specimen.material, start);
  // There q = M·p and p_c = 2p. The clay then has given up the volume that its water has.
  const double ratio = clay->critical_state_ratio;
  const double first_surface = clay->preconsolidation_pressure
                                   ? *clay->preconsolidation_pressure
                                   : start * clay->overconsolidation_ratio.value();
  const auto mismatch = [&](double p) {
    const double compression =
        (clay->swelling_slope * std::log(p / start) +
         (clay->compression_slope - clay->swelling_slope) * std::log(2 * p / first_surface)) /
        (1 + clay->void_ratio);
    const double pore_pressure = (start + ratio * p / 3 - p) / alpha;
    return alpha * compression - pore_pressure / specimen.pores.biot_modulus;
  };
  return ratio * boost::math::tools::bisect(mismatch, start / 4,
                                            first_surface + 3 * start / (3 - ratio),
                                            boost::math::tools::eps_tolerance<double>())
                     .first;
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
          .critical_load = critical_deviator(specimen)};
}

void conclude_limit(const TriaxialCase& specimen, TriaxialResult (*solve)(const TriaxialCase&),
                    TriaxialResult& result) {
  result.axial_strain = {result.axial_strain.value, 0};  // It is only where this mesh's push ended.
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
