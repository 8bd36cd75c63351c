#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "platen/io/units.h"
#include "platen/solver/estimate.h"

namespace platen::verification::catalogue {

using Numbers = std::vector<solver::Estimate>;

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
  std::function<Numbers(const Arguments&)> evaluate;
  int most_points = 100000;  ///< Lower where a point is slow.
};

inline Parameter poissons_ratio_parameter() { return {"nu", "Poisson's ratio"}; }

std::vector<Formula> specimen_formulas();
std::vector<Formula> ground_formulas();
std::vector<Formula> lab_formulas();
std::vector<Formula> all_formulas();

/// Throws io::InputError if there is none of that name.
Formula find_formula(const std::string& name);

/// The numbers of a closed form, which have no error.
template <typename... Values>
Numbers exactly(Values... values) {
  return {{values, 0}...};
}

/// Evaluates a closed form with one result, on the arguments of these names.
template <typename Function, typename... Names>
auto closed_form(Function function, Names... names) {
  return [=](const Arguments& a) { return exactly(function(a.at(names)...)); };
}

}  // namespace platen::verification::catalogue
