#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "platen/paraview/section.h"

/// VTK files in Float64, upright: x is the radius and y is up, so y = −z. docs/paraview.md lists
/// their arrays. Each is written atomically, or io::OutputError is thrown.
namespace platen::paraview {

/// The section in the plane, as Lagrange quadrilaterals.
void write_section(const std::filesystem::path& file, const Section& section);

/// The section turned three quarters of the way round the axis.
void write_revolved(const std::filesystem::path& file, const Section& section);

/// The section's fixtures, turned likewise.
void write_fixtures(const std::filesystem::path& file, const Section& section);

struct SeriesEntry {
  double time;
  std::string file;  ///< Relative to the series' own.
};

/// A .pvd file.
void write_series(const std::filesystem::path& file, const std::vector<SeriesEntry>& entries);

}  // namespace platen::paraview
