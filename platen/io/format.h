#pragma once

#include <string>
#include <vector>

#include "platen/io/units.h"

namespace platen::io {

/// A unit for people, and its SI value.
struct DisplayUnit {
  std::string name;
  double factor = 1;
};

/// SI, or US customary: in, lbf, psi.
enum class UnitSystem { si, us };

/// Chooses the units in which the whole process shows quantities to people. Data stay in SI.
void show_units_in(UnitSystem system);

/// The engineering unit that suits an SI value of this size: kPa, MPa, mm, kN and so on.
DisplayUnit engineering_unit(Dimension dimension, double magnitude);

/// Percent, for strains.
DisplayUnit percent();

/// From seconds to years, as fits.
DisplayUnit time_unit(double magnitude);

/// Such as "depth (mm)", for an axis or a column.
std::string with_unit(const std::string& name, const DisplayUnit& unit);

/// Such as "38 mm", to six significant digits.
std::string format_quantity(double value, Dimension dimension);

/// `value` to the digits that its absolute `error` supports, and ten significant digits at most.
std::string format_to_error(double value, double error);

/// An error to two significant digits, rounded up.
std::string format_error(double error);

/// Lines of text with the cells in columns. `alignment` has an 'l' or an 'r' for each column.
std::string format_columns(const std::vector<std::vector<std::string>>& rows,
                           std::string_view alignment = "", std::string_view indent = "  ");

}  // namespace platen::io
