#pragma once

#include "platen/io/html.h"
#include "platen/verification/formula/verdict.h"

namespace platen::reports {

using verification::FormulaVerdict;

std::string verdict_text(const FormulaVerdict& verdict);
std::string verdict_json(const FormulaVerdict& verdict);
io::HtmlTable verdict_table(const FormulaVerdict& verdict);

/// check.json, check.csv and report.html.
void write_verdict(const FormulaVerdict& verdict, const std::filesystem::path& folder);

}  // namespace platen::reports
