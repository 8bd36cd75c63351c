#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "platen/io/units.h"
#include "platen/verification/analytical/state.h"

namespace platen::app::analytical {

using verification::analytical::Bounded;

struct Parameter {
  std::string name;
  std::string meaning;
  std::optional<double> fallback;  ///< Unset, the user must give it.
  io::Dimension dimension = io::Dimension::ratio;
  bool is_positive = false;
};

struct Output {
  std::string name;
  io::Dimension dimension = io::Dimension::ratio;
};

using Arguments = std::map<std::string, double>;

/// Something that `platen analytical` evaluates. One that is wrong has a name ending "-as-printed".
struct Formula {
  std::string name;
  std::string summary;
  std::vector<Parameter> parameters;
  std::vector<Output> outputs;
  /// One number for each output. Throws io::InputError for arguments out of range.
  std::vector<Bounded> (*evaluate)(const Arguments&) = nullptr;
  int most_points = 100000;  ///< Lower where a point is slow.
};

inline Parameter poissons_ratio_parameter() { return {"nu", "Poisson's ratio"}; }

std::vector<Formula> specimen_formulas();
std::vector<Formula> ground_formulas();
std::vector<Formula> lab_formulas();
std::vector<Formula> all_formulas();

/// Throws io::InputError if there is none of that name.
Formula find_formula(const std::string& name);

/// Throws io::InputError, suggesting the nearest of `known`, unless `word` is one of them.
void require_known(const std::string& kind, const std::string& word,
                   const std::vector<std::string>& known, const std::string& hint);

}  // namespace platen::app::analytical
