#pragma once

#include <filesystem>

#include "platen/cases/results.h"

namespace platen::reports {

/// The results, those of each probe, those of the stages, and any cross-check.
std::vector<io::HtmlTable> result_tables(const cases::Case& input, const cases::Solved& solved);

/// What to draw of a case, from a field that has a probe's accuracy everywhere. Adds a warning if
/// it has not.
paraview::Section accurate_section(const cases::Case& input, cases::Solved& solved);

/// result.json, report.html, the fields and the profiles; if it `revolves`, a 3D cut-away too.
void write_solution(const std::filesystem::path& folder, const cases::Case& input,
                    cases::Solved& solved, bool revolves);

}  // namespace platen::reports
