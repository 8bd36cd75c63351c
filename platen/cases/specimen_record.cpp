// A specimen's path as a laboratory would save it, and its curves.
#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "platen/cases/specimen.h"
#include "platen/cases/water.h"
#include "platen/io/csv.h"

namespace platen::cases {
namespace {

using models::TriaxialReading;
using R = TriaxialReading;

std::vector<io::Series> pore_pressures(const std::vector<R>& record, double R::*x, double x_unit) {
  const double unit = io::engineering_unit(io::Dimension::stress, 0).factor;
  return {curve("at the base", record, x, x_unit, &R::pore_pressure, unit),
          curve("at the centre", record, x, x_unit, &R::pore_pressure_mid, unit)};
}

std::vector<io::Figure> figures_in_time(const std::vector<R>& record) {
  const TimeAxis time(curve("", record, &R::time, 1, &R::time, 1).x);
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  const std::vector strains{
      curve("volumetric", record, &R::time, time.unit.factor, &R::volumetric_strain, 0.01),
      curve("axial", record, &R::time, time.unit.factor, &R::axial_strain, 0.01)};
  std::vector pressures = pore_pressures(record, &R::time, time.unit.factor);
  pressures.push_back(
      curve("mean", record, &R::time, time.unit.factor, &R::mean_pore_pressure, stress.factor));
  return {{{.x = time.axis, .y = {.label = "strain (%)", .reversed = true}, .series = strains},
           "The strains against time. Compression is positive."},
          {{.x = time.axis, .y = {with_unit("excess pore pressure", stress)}, .series = pressures},
           "The pore pressure against time."}};
}

}  // namespace

std::string record_csv(const models::TriaxialCase& specimen,
                       const std::vector<TriaxialReading>& record, const RigFaults& faults) {
  using Contact = models::Platen::Contact;
  Rig rig(faults, std::ranges::max(record, {}, &TriaxialReading::deviator).deviator);
  // At large strain a rig has only these three, and its stress depends on the area that is assumed.
  const bool is_raw = specimen.has_large_strain;
  const double area = std::numbers::pi * specimen.diameter * specimen.diameter / 4;
  std::vector<io::CsvCell> header{"stage",
                                  "deviator (Pa)",
                                  "cell_pressure (Pa)",
                                  "axial_strain (m/m)",
                                  "radial_strain (m/m)",
                                  "radial_strain_end (m/m)",
                                  "volumetric_strain (m3/m3)"};
  if (is_raw)
    header = {"stage", "deviator_force (N)", "cell_pressure (Pa)", "axial_displacement (m)",
              "volume_change (m3)"};
  // What a record's title block would say stands in columns, so that any CSV reader opens the file.
  std::vector<io::CsvCell> facts{
      specimen.diameter, specimen.height,
      specimen.water && !specimen.drains.has_any() ? "undrained" : "drained"};
  if (specimen.gauges.length) header.emplace_back("local_axial_strain (m/m)");
  const bool has_time = seeps(specimen.water);
  if (has_time) header.insert(header.begin(), "time (s)");
  if (specimen.water) header.insert(header.end(), {"pore_pressure (Pa)", "back_pressure (Pa)"});
  header.insert(header.end(), {"diameter (m)", "height (m)", "drainage"});
  if (has_time) {
    header.emplace_back("drains");
    facts.emplace_back(specimen.drains.has_any()
                           ? fmt::format("{}", fmt::join(drained_faces(specimen.drains), "+"))
                           : "none");
  }
  if (specimen.gauges.length) {
    header.emplace_back("gauge_length (m)");
    facts.emplace_back(*specimen.gauges.length);
  }
  if (are_alike(specimen.top, specimen.bottom) && specimen.top.contact != Contact::coulomb &&
      !specimen.elastic_platens) {
    header.emplace_back("platens");
    facts.emplace_back(specimen.top.contact == Contact::rough ? "rough" : "smooth");
  }

  std::string csv = io::csv_line(header);
  for (const TriaxialReading& at : record) {
    std::vector<io::CsvCell> row{
        1.0 * at.stage, (is_raw ? area : 1) * rig.stress(at.deviator), at.cell_pressure,
        (is_raw ? specimen.height : 1) * rig.strain(at.axial_strain + rig.bedding(at.deviator))};
    if (!is_raw)
      row.insert(row.end(), {rig.strain(at.radial_strain_mid), rig.strain(at.radial_strain_end)});
    row.emplace_back((is_raw ? area * specimen.height : 1) * rig.strain(at.volumetric_strain));
    if (specimen.gauges.length) row.emplace_back(rig.strain(at.local_axial_strain));
    if (has_time) row.insert(row.begin(), at.time);
    if (const auto& water = specimen.water)
      row.insert(row.end(),
                 {rig.stress(water->back_pressure + at.pore_pressure), water->back_pressure});
    row.insert(row.end(), facts.begin(), facts.end());
    csv += io::csv_line(row);
  }
  return csv;
}

std::vector<io::Figure> record_figures(const std::vector<TriaxialReading>& record) {
  std::vector<io::Figure> figures;
  const auto is_sheared = [&](const R& at) {
    return at.time > 0 && std::abs(at.deviator - record[1].deviator) >
                              1e-9 * (at.cell_pressure + std::abs(at.deviator));
  };
  if (record.back().time > 0) figures = figures_in_time(record);
  if (record.back().time > 0 && std::ranges::none_of(record, is_sheared)) return figures;
  const io::Axis axial{"axial strain (%)"};
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  std::vector deviators{curve("", record, &R::axial_strain, 0.01, &R::deviator, stress.factor)};
  if (record.back().deviator_mid != 0 && record.back().deviator_mid != record.back().deviator) {
    deviators[0].label = "force over initial area";
    deviators.push_back(curve("true, at mid-height", record, &R::axial_strain, 0.01,
                              &R::deviator_mid, stress.factor));
  }
  figures.insert(figures.end(),
                 {{{.x = axial, .y = {with_unit("deviator", stress)}, .series = deviators},
                   "Deviator against the platen-to-platen strain."},
                  {{.x = axial,
                    .y = {"strain (%)"},
                    .series = {curve("volumetric", record, &R::axial_strain, 0.01,
                                     &R::volumetric_strain, 0.01),
                               curve("radial, mid-height", record, &R::axial_strain, 0.01,
                                     &R::radial_strain_mid, 0.01)}},
                   "The other strains. Compression is positive."}});
  if (std::ranges::any_of(record, [](const R& at) { return at.pore_pressure_mid != 0; })) {
    figures.push_back({{.x = axial,
                        .y = {with_unit("excess pore pressure", stress)},
                        .series = pore_pressures(record, &R::axial_strain, 0.01)},
                       "The pore pressure where it is measured, and in the middle."});
  }
  return figures;
}

}  // namespace platen::cases
