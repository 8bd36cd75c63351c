#pragma once

#include "platen/cases/model.h"
#include "platen/models/punch.h"

/// The punch in case files and in results. specimen.h describes the functions.
namespace platen::cases {

inline std::string_view model_name(const models::PunchCase& /*any*/) { return "punch"; }
KeyTables own_key_tables(const models::PunchCase& any);
void read_keys(KeyReader& in, models::PunchCase& punch);
std::string describe(const models::PunchCase& punch);
NamedResults name_results(const models::PunchCase& punch, const models::PunchResult& r,
                          bool is_final = true);
NamedResults name_stage(const models::PunchStageResult& r, bool has_water = false);
std::size_t stage_count(const models::PunchCase& punch);
Symbols symbols_of(const models::PunchCase& punch, const ResultByName& result);
void outline(const models::PunchCase& punch, paraview::Section& section);
std::vector<ProfileLine> profile_lines(const models::PunchCase& punch,
                                       const paraview::Section& section);
std::string record_csv(const models::PunchCase& punch,
                       const std::vector<models::PunchReading>& record, const RigFaults& faults);
std::vector<io::Figure> record_figures(const std::vector<models::PunchReading>& record);

}  // namespace platen::cases
