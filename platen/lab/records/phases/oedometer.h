#pragma once

#include "platen/lab/records/phases/cell_log.h"

/// Tells an oedometer test from a shear test and a plate test. Each gives its evidence, if any.
namespace platen::lab {

/// From the columns, the size and the loads that are held, whatever the signs. Warns if only the
/// size is lacking.
std::optional<std::string_view> oedometer_by_setup(Readings& readings, const ReadOptions& options);

/// From the curve of readings that were taken for a triaxial specimen's.
std::optional<std::string_view> oedometer_by_curve(const Readings& readings, const CellLog& log);

/// The same for readings that were taken for a plate's, and have their load oriented.
std::optional<std::string_view> oedometer_by_plate(const Readings& readings,
                                                   std::optional<double> diameter);

/// Thrown while a record is assembled as another kind, so that it is read afresh.
struct IsOedometer {
  std::string_view evidence;
};

}  // namespace platen::lab
