#pragma once

#include "platen/cases/case.h"

namespace platen::cases {

/// A case's results from the engine that did not solve it.
struct CrossCheck {
  solver::EngineName engine = solver::EngineName::adaptive;
  NamedResults results;  ///< As every_result() lists them.
  /// The results whose two values differ by more than their two errors, and "collapse" if only one
  /// engine carries the load.
  std::vector<std::string> differing;

  bool agrees() const { return differing.empty(); }
};

/// The results at a time that the case asks for.
struct TimedResults {
  double time = 0;
  NamedResults results;
  std::vector<NamedResults> probes;
};

/// A case's results as every output lists them.
struct Solved {
  NamedResults results;
  std::vector<NamedResults> probes;
  std::vector<NamedResults> stages;  ///< Of a load path, at the end of each.
  models::Outcome outcome;
  std::string record_csv;  ///< Of a load path, with the faults of the case's rig.
  std::vector<io::Figure> record_figures;
  std::optional<CrossCheck> cross_check;
  std::vector<TimedResults> times;

  /// Whether it met its tolerance, carried its load, and passed any cross-check.
  bool is_sound() const { return outcome.is_accurate && (!cross_check || cross_check->agrees()); }
};

Solved solve_case(const Case& input, const models::ProgressListener& on_progress = {});

/// What the case has in common with those that differ only in size, modulus or load, if it is
/// linear.
std::optional<models::ProblemKey> problem_of(const Case& input);

/// The same names, with every value undefined.
Solved unsolved_case(const Case& input);

/// The columns of a sweep: the results and then those of the probes, stages and times, named as
/// "probe.0.u_r", "stage.1.deviator" or "time.2.probe.0.pore_pressure".
NamedResults all_results(const Solved& solved);

/// Those, and after them the rest: the results that stored sweeps lack, and the tractions, named as
/// "traction.3.shear".
NamedResults every_result(const Solved& solved);

inline std::string engine_word(solver::EngineName name) {
  return io::word_for(keys::engine.values, name);
}

/// The value of one of `solved.results`.
double value_of(const Solved& solved, std::string_view name);

/// The results of a stress-dependent law in any model, and those of a probe.
NamedResults name_shares(const models::Outcome& r);
NamedResults name_probe(const models::Probe& probe, const models::ProbeResult& r, bool has_strength,
                        bool has_water = false);

/// The papers' symbols, and every numeric key in SI units with "_" for ".". A symbol that the case
/// leaves undefined is NaN.
Symbols all_symbols(const Case& input, const ResultByName& result);

/// The field of a solved case, held to a probe's accuracy everywhere. Adds a warning if it is not.
models::Field accurate_field(const Case& input, Solved& solved);

/// A section that has a model's field, and nothing of its outline yet.
paraview::Section field_section(const models::Field& field, std::string_view model);

}  // namespace platen::cases
