#pragma once

#include <filesystem>
#include <vector>

#include "platen/cases/results.h"
#include "platen/sweeps/table_file.h"

namespace platen::verification {

/// The user's own values of a result, in SI units, from the table's column of that name. A cell
/// that is empty, or says that it has no value, is NaN. Throws io::InputError for any other text.
std::vector<double> read_own_values(const sweeps::TableFile& table,
                                    const cases::NamedResult& result);

/// Throws io::InputError unless just one column has this name.
void require_own_column(const std::filesystem::path& file, const std::string& name);

}  // namespace platen::verification
