#pragma once

#include <variant>

#include "platen/cases/punch.h"
#include "platen/cases/specimen.h"

namespace platen::cases {

/// A model joins Platen by its place here.
using ModelCase = std::variant<models::TriaxialCase, models::PunchCase>;

/// Its choices are an empty case of each model.
const io::ChoiceKey<ModelCase>& model_key();

KeyTables common_key_tables();

/// The model's own, and then the common ones.
const KeyTables& key_tables(const ModelCase& model);

/// A case that has passed every check.
struct Case {
  ModelCase model;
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

/// An empty case of the model. Throws io::InputError, as do those below, naming the file, the key
/// and the fault.
ModelCase model_of(const Settings& settings);

/// Checks every key's name, kind and unit, and puts its value in normal form.
/// Returns the warnings about implausible values.
std::vector<std::string> normalise(Settings& settings);

/// The case that normalised settings describe. What it throws is a CaseError.
Case read_case(const Settings& settings);

/// Reads and checks one case. A forgotten unit is often what an error comes from, so the error's
/// message ends with any such warnings.
Case load_case(const CaseSource& source);

}  // namespace platen::cases
