#pragma once

#include <string>
#include <vector>

#include "platen/app/cases/case_reader.h"
#include "platen/io/format.h"

namespace platen::app {

/// A result under its public name.
struct NamedResult {
  enum class Kind { number, strain, length, force, stress, stiffness };

  std::string name;
  Kind kind;
  models::Estimate estimate;
  std::string meaning;
};
using NamedResults = std::vector<NamedResult>;

/// A case's results as every output lists them.
struct Solved {
  NamedResults results;
  std::vector<NamedResults> probes;
  std::vector<NamedResults> stages;  ///< Of a load path, at the end of each.
  models::Outcome outcome;
  std::variant<std::vector<models::TriaxialReading>, std::vector<models::PunchReading>> record;
};

Solved solve_case(const Case& input, const models::ProgressListener& on_progress = {});

/// The same names, with every value undefined.
Solved unsolved_case(const Case& input);

/// The results and then those of the probes and stages, named as "probe.0.u_r" or
/// "stage.1.deviator".
NamedResults all_results(const Solved& solved);

/// The value of one of `solved.results`.
double value_of(const Solved& solved, std::string_view name);

io::Dimension dimension_of(NamedResult::Kind kind);

/// The engineering unit for a result of this kind and size.
io::DisplayUnit display_unit(NamedResult::Kind kind, double magnitude);

/// The field of a solved case, held to a probe's accuracy everywhere. Adds a warning if it is not.
models::Field accurate_field(const Case& input, Solved& solved);

}  // namespace platen::app
