#pragma once

#include "platen/cases/model.h"
#include "platen/models/triaxial.h"

/// The specimen in case files and in results. Every model has these functions.
namespace platen::cases {

inline std::string_view model_name(const models::TriaxialCase& /*any*/) { return "triaxial"; }
KeyTables own_key_tables(const models::TriaxialCase& any);
void read_keys(KeyReader& in, models::TriaxialCase& specimen);

/// The names of those that drain.
std::vector<std::string_view> drained_faces(const models::SpecimenDrains& drains);

/// One line that says what was solved.
std::string describe(const models::TriaxialCase& specimen);

/// With `is_final` false, those of a time on the way.
NamedResults name_results(const models::TriaxialCase& specimen, const models::TriaxialResult& r,
                          bool is_final = true);
NamedResults name_stage(const models::TriaxialStageResult& r, bool has_water = false);
std::size_t stage_count(const models::TriaxialCase& specimen);
Symbols symbols_of(const models::TriaxialCase& specimen, const ResultByName& result);

/// Says what to draw of the body, in a section that has its solution.
void outline(const models::TriaxialCase& specimen, paraview::Section& section);
std::vector<ProfileLine> profile_lines(const models::TriaxialCase& specimen,
                                       const paraview::Section& section);

/// The readings of a load path as a laboratory would save them, and their curves free of faults.
std::string record_csv(const models::TriaxialCase& specimen,
                       const std::vector<models::TriaxialReading>& record, const RigFaults& faults);
std::vector<io::Figure> record_figures(const std::vector<models::TriaxialReading>& record);

}  // namespace platen::cases
