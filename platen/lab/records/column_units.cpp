#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/readings.h"

namespace platen::lab {
namespace {

/// The size of a load-deformation curve, in the file's own numbers.
struct CurveSize {
  double peak = 0;
  double strain_at_half = 0;  ///< At half the peak.
  double strain = 0;          ///< The whole range.
};

CurveSize curve_size(const Table& table, std::span<const std::size_t> rows) {
  std::vector<double> load;
  std::vector<double> strain;
  const Column& loads = *load_column(table);
  const Column& strains = *deformation_column(table);
  for (const std::size_t row : rows) {
    if (std::isnan(loads.values[row] + strains.values[row])) continue;
    load.push_back(loads.values[row]);
    strain.push_back(strains.values[row]);
  }
  if (load.empty()) return {};
  CurveSize size{std::abs(load[farthest_reading(load)] - load[0]), 0, extent(strain)};
  for (std::size_t i = 1; i < load.size(); ++i) {
    const double rise = std::abs(load[i] - load[0]);
    if (!(rise > size.peak / 2)) continue;
    size.strain_at_half = std::abs(strain[i] - strain[0]) * size.peak / 2 / rise;
    break;
  }
  return size;
}

/// Soil and rock reach half their peak between 0.01 % and 6 % of strain, are not compressed past
/// 60 %, and take 0.5 % or more to level off.
bool is_likely_strain(const CurveSize& size, double factor) {
  const double half = factor * size.strain_at_half;
  const double whole = factor * size.strain;
  const bool levels_off = whole > 8 * half;
  return half >= 1e-4 && half <= 0.06 && whole <= 0.6 && (!levels_off || whole >= 0.005);
}

struct Assumption {
  std::string unit;
  std::string why;
};

std::optional<Assumption> assume_strain_unit(const Table& table, const CurveSize& size) {
  const Column& axial = *deformation_column(table);
  if (term_of(axial.role).dimension != io::Dimension::ratio) return {};
  if (!axial.heading.unit.empty()) return Assumption{axial.heading.unit, "the axial strain is"};
  const Column* const volume = find_column(table, {Role::volumetric_strain});
  const Column* const voids = find_column(table, {Role::void_ratio});
  if (volume != nullptr && voids != nullptr && volume->heading.unit.empty()) {
    // εv = −Δe/(1 + e), where 1 + e is about 2. The tests of a table start from different e.
    double strains = 0;
    double ratios = 0;
    for (std::size_t i = 1; i < table.row_count; ++i) {
      const double strain = std::abs(volume->values[i] - volume->values[i - 1]);
      const double ratio = std::abs(voids->values[i] - voids->values[i - 1]);
      if (!(strain > 0 && ratio > 0)) continue;
      strains += strain;
      ratios += ratio;
    }
    if (strains > 0.1 * ratios && strains < 3 * ratios)
      return Assumption{"-", "the void ratio agrees"};
    if (strains > 10 * ratios && strains < 300 * ratios)
      return Assumption{"%", "the void ratio agrees"};
  }
  const bool may_be_ratio = is_likely_strain(size, 1);
  const bool may_be_percent = is_likely_strain(size, 0.01);
  const bool may_be_micro = is_likely_strain(size, 1e-6);
  if (may_be_ratio == may_be_percent || may_be_micro) return {};
  return Assumption{
      may_be_ratio ? "-" : "%",
      fmt::format("the axial strain spans {:.3g}, which no soil or rock would give as {}",
                  size.strain, may_be_ratio ? "a percentage" : "a ratio")};
}

std::optional<Assumption> assume_stress_unit(const Table& table, const CurveSize& size,
                                             const std::optional<Assumption>& strain_unit) {
  std::optional<Assumption> shared;
  for (const Column& column : table.columns) {
    const std::string& unit = column.heading.unit;
    if (term_of(column.role).dimension != io::Dimension::stress || unit.empty()) continue;
    const auto factor = [](const std::string& name) {
      return column_unit_factor(name, io::Dimension::stress);
    };
    if (shared && factor(shared->unit) != factor(unit)) return {};
    shared = {unit, "the other stresses are"};
  }
  if (shared || !strain_unit || load_column(table)->role == Role::force) return shared;
  const double strain =
      size.strain * column_unit_factor(strain_unit->unit, io::Dimension::ratio).value_or(0);
  if (strain < 0.05 || size.peak < 20 || size.peak > 5000) return {};
  return Assumption{"kPa", fmt::format("a peak of {:.4g} with {:.2g} % of strain is that of a soil "
                                       "in kPa (psi cannot be ruled out)",
                                       size.peak, 100 * strain)};
}

/// With the placeholder UNIT, since a real unit there would read as one found in the file.
std::string unit_option(const ColumnUse& use) {
  return column_option(use.role, use.reference, "UNIT");
}

}  // namespace

Provenance settle_units(const Table& table, std::span<const std::size_t> rows) {
  // The rules are those of a shear test.
  const bool may_assume = table.kind != TestKind::oedometer && table.lacking.empty();
  const CurveSize size = curve_size(table, rows);
  const auto strain_unit = assume_strain_unit(table, size);
  std::map<io::Dimension, std::optional<Assumption>> assumptions{
      {io::Dimension::ratio, strain_unit},
      {io::Dimension::stress, assume_stress_unit(table, size, strain_unit)}};
  if (!may_assume) assumptions.clear();

  Provenance provenance{.warnings = table.warnings};
  std::vector<std::string> options_needed;
  for (const Column& column : table.columns) {
    const Term& term = term_of(column.role);
    ColumnUse& use = provenance.columns.emplace_back(
        ColumnUse{column.role, column.heading.text,
                  column_reference(table.headings, column.position), column.heading.unit});
    if (term.content == Content::label || term.content == Content::number) {
      use.unit.clear();
    } else if (use.unit.empty()) {
      const std::optional<Assumption>& assumed = assumptions[term.dimension];
      use.is_unit_assumed = assumed.has_value();
      if (assumed) use.unit = assumed->unit;
      if (!assumed) options_needed.push_back(unit_option(use));
    } else if (!column_unit_factor(use.unit, term.dimension)) {
      io::reject(
          "column {} \"{}\" is the {}, but \"{}\" is no known unit of {}; put its true "
          "unit for UNIT in {}",
          column.position + 1, io::excerpt(use.heading), term.name, io::excerpt(use.unit),
          io::dimension_name(term.dimension), unit_option(use));
    }
  }
  for (const ColumnUse& use : provenance.columns) {
    if (use.unit != "mPa" && use.unit != "mN/m2") continue;
    provenance.warnings.push_back(
        fmt::format("the {} of \"{}\" was read with M for m: no rig reads millipascals", use.unit,
                    use.reference));
  }
  if (!options_needed.empty()) {
    io::reject(
        "the file gives no unit for {} of its columns, and the readings do not settle it; find out "
        "the true units, and put them for UNIT in {} (a strain that is a plain ratio has the unit "
        "-)",
        options_needed.size(), fmt::join(options_needed, " "));
  }
  for (const auto& [dimension, assumed] : assumptions) {
    std::vector<std::string> names;
    for (const ColumnUse& use : provenance.columns) {
      if (!use.is_unit_assumed || term_of(use.role).dimension != dimension) continue;
      names.push_back(use.reference);
    }
    if (names.empty() || !assumed) continue;
    provenance.warnings.push_back(
        fmt::format("no unit is given for {}: assumed {}, because {}; {} sets another",
                    fmt::join(names, ", "), assumed->unit == "-" ? "a plain ratio" : assumed->unit,
                    assumed->why, io::option("column", {"ROLE=NAME:UNIT"})));
  }
  return provenance;
}

}  // namespace platen::lab
