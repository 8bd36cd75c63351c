#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "platen/app/cases/schema.h"
#include "platen/app/cases/settings.h"
#include "platen/models/punch.h"
#include "platen/models/triaxial.h"

namespace platen::app {

/// The faults of a rig, for a simulated record. A plate's settlement counts as a strain of its
/// diameter.
struct RigFaults {
  double stress_noise = 0;
  double stress_resolution = 0;
  double strain_noise = 0;
  double strain_resolution = 0;
  double bedding_strain = 0;
  double bedding_stress = 0;  ///< Zero for a tenth of the greatest load.
  double seed = 0;
};

/// A case that has passed every check.
struct Case {
  std::variant<models::TriaxialCase, models::PunchCase> model;
  /// The keys that it used, in their normal form, with the defaults filled in.
  std::map<std::string, Value> input;
  std::vector<std::string> warnings;
  RigFaults rig;
};

/// A case whose keys are well formed, but whose values are not allowed.
class CaseError : public io::InputError {
 public:
  CaseError(const std::string& origin, const std::string& fault)
      : io::InputError(origin + ": " + fault), without_origin(fault) {}

  std::string without_origin;
};

/// Throws io::InputError, as do the two below, naming the file, the key and the fault.
Model model_of(const Settings& settings);

/// Checks every key's name, kind and unit, and puts its value in normal form.
/// Returns the warnings about doubtful values.
std::vector<std::string> normalise(Settings& settings);

/// The case that normalised settings describe. What it throws is a CaseError.
Case read_case(const Settings& settings);

}  // namespace platen::app
