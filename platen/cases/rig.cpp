#include "platen/cases/rig.h"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>

namespace platen::cases {
namespace {
namespace rig_keys {

using namespace models::keys;

// clang-format off
constexpr Key stress_noise{"stress_noise", "Standard deviation of the deviator or the plate's pressure",
    stress, {0, 1e15}};
constexpr Key stress_resolution{"stress_resolution", "The step of those readings", stress, {0, 1e15}};
constexpr Key strain_noise{"strain_noise",
    "Standard deviation of each strain, or of the settlement over the diameter", ratio, {0, 1}};
constexpr Key strain_resolution{"strain_resolution", "The step of those readings", ratio, {0, 1}};
constexpr Key bedding_strain{"bedding_strain",
    "What bedding adds to the axial strain, or to the settlement over the diameter", ratio, {0, 1}};
constexpr Key bedding_stress{"bedding_stress",
    "The load by which 95 % of the bedding has closed; a tenth of the greatest if not given",
    stress, {0, 1e15, true}};
constexpr Key seed{"seed", "Of the noise; 0 if not given", ratio, {0, 999'999'999}, {}, integer};
// clang-format on

}  // namespace rig_keys
}  // namespace

KeyTable rig_table() {
  using namespace rig_keys;
  return {"record",
          false,
          "The faults of a real rig, to put into the `record.csv` of a load path.",
          {&stress_noise, &stress_resolution, &strain_noise, &strain_resolution, &bedding_strain,
           &bedding_stress, &seed}};
}

RigFaults read_rig_faults(KeyReader& in) {
  using namespace rig_keys;
  const auto fault = [&](const Key& key) {
    const std::optional<double> value = in.find("record", key);
    if (value) require("record", key, *value);
    return value.value_or(0);
  };
  return {fault(stress_noise),
          fault(stress_resolution),
          fault(strain_noise),
          fault(strain_resolution),
          fault(bedding_strain),
          fault(bedding_stress),
          fault(seed)};
}

Rig::Rig(const RigFaults& faults, double greatest_load)
    : faults_(faults),
      closing_load_(faults.bedding_stress > 0 ? faults.bedding_stress : greatest_load / 10),
      random_(static_cast<std::uint64_t>(faults.seed)) {}

double Rig::bedding(double load) {
  if (load > 0) closed_ = std::max(closed_, -std::expm1(-3 * load / closing_load_));
  return faults_.bedding_strain * closed_;
}

double Rig::read(double value, double noise, double resolution) {
  // Boost's distribution, unlike the standard one, is the same on every machine.
  value += noise * boost::random::normal_distribution<double>()(random_);
  return resolution > 0 ? resolution * std::round(value / resolution) : value;
}

}  // namespace platen::cases
