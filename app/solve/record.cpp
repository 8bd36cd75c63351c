#include "platen/app/solve/record.h"

#include <algorithm>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <random>

#include "platen/io/csv.h"

namespace platen::app {
namespace {

using models::PunchReading;
using models::TriaxialReading;

/// Turns true values into readings. Boost's normal distribution is the same on every machine.
class Rig {
 public:
  Rig(const RigFaults& faults, double greatest_load)
      : faults_(faults),
        closing_load_(faults.bedding_stress > 0 ? faults.bedding_stress : greatest_load / 10),
        random_(static_cast<std::uint64_t>(faults.seed)) {}

  double stress(double value) {
    return read(value, faults_.stress_noise, faults_.stress_resolution);
  }
  double strain(double value) {
    return read(value, faults_.strain_noise, faults_.strain_resolution);
  }

  /// What bedding has added by now. It closes as the load rises, and does not open again.
  double bedding(double load) {
    if (load > 0) closed_ = std::max(closed_, -std::expm1(-3 * load / closing_load_));
    return faults_.bedding_strain * closed_;
  }

 private:
  double read(double value, double noise, double resolution) {
    value += noise * normal_(random_);
    return resolution > 0 ? resolution * std::round(value / resolution) : value;
  }

  RigFaults faults_;
  double closing_load_;
  double closed_ = 0;
  std::mt19937_64 random_;
  boost::random::normal_distribution<double> normal_;
};

std::string readings_csv(const models::TriaxialCase& specimen, const Solved& solved,
                         const RigFaults& faults) {
  using Contact = models::Platen::Contact;
  const auto& record = std::get<std::vector<TriaxialReading>>(solved.record);
  Rig rig(faults, std::ranges::max(record, {}, &TriaxialReading::deviator).deviator);
  std::vector<io::CsvCell> header{"stage",
                                  "deviator (Pa)",
                                  "cell_pressure (Pa)",
                                  "axial_strain (m/m)",
                                  "radial_strain (m/m)",
                                  "radial_strain_end (m/m)",
                                  "volumetric_strain (m3/m3)"};
  // What a record's title block would say stands in columns, so that any CSV reader opens the file.
  std::vector<io::CsvCell> facts{specimen.diameter, specimen.height, "drained"};
  if (specimen.gauges.length) header.emplace_back("local_axial_strain (m/m)");
  header.insert(header.end(), {"diameter (m)", "height (m)", "drainage"});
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
    std::vector<io::CsvCell> row{1.0 * at.stage,
                                 rig.stress(at.deviator),
                                 at.cell_pressure,
                                 rig.strain(at.axial_strain + rig.bedding(at.deviator)),
                                 rig.strain(at.radial_strain_mid),
                                 rig.strain(at.radial_strain_end),
                                 rig.strain(at.volumetric_strain)};
    if (specimen.gauges.length) row.emplace_back(rig.strain(at.local_axial_strain));
    row.insert(row.end(), facts.begin(), facts.end());
    csv += io::csv_line(row);
  }
  return csv;
}

std::string readings_csv(const models::PunchCase& punch, const Solved& solved,
                         const RigFaults& faults) {
  const auto& record = std::get<std::vector<PunchReading>>(solved.record);
  Rig rig(faults, std::ranges::max(record, {}, &PunchReading::pressure).pressure);
  std::string csv = io::csv_line({"plate_pressure (Pa)", "settlement (m)", "diameter (m)"});
  for (const PunchReading& at : record) {
    const double relative = at.settlement / punch.diameter + rig.bedding(at.pressure);
    csv += io::csv_line(
        {rig.stress(at.pressure), punch.diameter * rig.strain(relative), punch.diameter});
  }
  return csv;
}

template <typename Reading>
io::Series curve(std::string label, const std::vector<Reading>& record, double Reading::*x,
                 double x_unit, double Reading::*y, double y_unit) {
  io::Series series{std::move(label)};
  for (const Reading& at : record) {
    series.x.push_back(at.*x / x_unit);
    series.y.push_back(at.*y / y_unit);
  }
  return series;
}

std::vector<io::Figure> curves_of(const std::vector<TriaxialReading>& record) {
  using R = TriaxialReading;
  const io::Axis axial{"axial strain (%)"};
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  return {
      {{.x = axial,
        .y = {with_unit("deviator", stress)},
        .series = {curve("", record, &R::axial_strain, 0.01, &R::deviator, stress.factor)}},
       "Deviator against the platen-to-platen strain."},
      {{.x = axial,
        .y = {"strain (%)"},
        .series = {curve("volumetric", record, &R::axial_strain, 0.01, &R::volumetric_strain, 0.01),
                   curve("radial, mid-height", record, &R::axial_strain, 0.01,
                         &R::radial_strain_mid, 0.01)}},
       "The other strains. Compression is positive."}};
}

std::vector<io::Figure> curves_of(const std::vector<PunchReading>& record) {
  const io::DisplayUnit stress = io::engineering_unit(io::Dimension::stress, 0);
  const io::DisplayUnit length = io::engineering_unit(io::Dimension::length, 0);
  return {{{.x = {with_unit("pressure", stress)},
            .y = {.label = with_unit("settlement", length), .reversed = true},
            .series = {curve("", record, &PunchReading::pressure, stress.factor,
                             &PunchReading::settlement, length.factor)}},
           "The load-settlement curve."}};
}

}  // namespace

std::string record_csv(const Case& input, const Solved& solved) {
  return std::visit([&](const auto& model) { return readings_csv(model, solved, input.rig); },
                    input.model);
}

std::vector<io::Figure> record_figures(const Solved& solved) {
  return std::visit([](const auto& record) { return curves_of(record); }, solved.record);
}

}  // namespace platen::app
