#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "platen/io/error.h"
#include "platen/io/format.h"
#include "platen/io/text.h"
#include "platen/lab/records/assembly.h"
#include "platen/lab/records/lateral_signs.h"
#include "platen/lab/records/pressures.h"
#include "platen/lab/records/shear.h"

namespace platen::lab {
namespace {

void read_specimen(Readings& readings, const ReadOptions& options, TriaxialRecord& record) {
  using enum Role;
  record.diameter = constant_of(readings, diameter, options.diameter, options);
  record.height = constant_of(readings, height, options.height, options);
  const bool has_local = readings.has(local_axial_strain) || readings.has(local_shortening);
  record.is_local = has_local || options.gauge_length.has_value();
  if (record.is_local) {
    record.gauge_length = constant_of(readings, gauge_length, options.gauge_length, options);
  }
  const std::string ends = name_key(label_of(readings, platens));
  if (ends == "rough") record.platens = Platens::rough;
  if (ends == "smooth" || ends == "lubricated") record.platens = Platens::smooth;
  if (options.platens) record.platens = options.platens;

  std::vector<std::string_view> needed;
  if (!record.diameter && (readings.has(force) || readings.has(diameter_change) ||
                           readings.has(diameter_change_end) || readings.has(volume_change))) {
    needed.emplace_back("--diameter");
  }
  if (!record.height &&
      ((readings.has(shortening) && !record.is_local) || readings.has(volume_change))) {
    needed.emplace_back("--height");
  }
  if (!record.gauge_length && readings.has(local_shortening)) needed.emplace_back("--gauge-length");
  if (!needed.empty()) {
    throw io::InputError(fmt::format(
        "raw readings need the specimen's size, which the file does not give; give {}, such as {} "
        "\"50 mm\"{}",
        fmt::join(needed, " and "), needed.front(),
        readings.channels.size() == 2 && readings.has(shortening)
            ? ". If this is a plate test, give --column settlement=NAME"
            : ""));
  }
  if (record.gauge_length && record.height && *record.gauge_length > *record.height) {
    throw io::InputError("the gauge length is greater than the specimen's height");
  }
}

void refuse_other_tests(const Readings& readings, const Channel& pressure) {
  const Channel& load = readings[readings.load];
  const double range = extent(load.values);
  if (readings.load == Role::deviator && !pressure.empty() &&
      range < extent(pressure.values) / 10) {
    throw io::InputError(fmt::format(
        "this is not a shear test: the deviator changes by only {} while the cell pressure changes "
        "by {}, so it gives neither E nor ν",
        io::format_quantity(range, io::Dimension::stress),
        io::format_quantity(extent(pressure.values), io::Dimension::stress)));
  }
  if (!(range > (load.size() < 30 ? 0 : 10 * noise_of(load.values)))) {
    throw io::InputError("this is not a shear test: the load does not change beyond its noise");
  }
}

std::size_t find_start(Readings& readings, const Channel& pressure, const ReadOptions& options) {
  const Channel& load = readings[readings.load];
  const Channel& stage = readings[Role::stage];
  if (stage.empty()) {
    if (options.shear_stage)
      throw io::InputError("--stage needs a column of stages; there is none");
    return shear_start(load, pressure);
  }
  const auto name_at = [&](std::size_t i) {
    return readings.labels[Role::stage][static_cast<std::size_t>(stage[i])];
  };
  std::size_t start = 0;
  if (options.shear_stage) {
    while (start < stage.size() && io::lower(name_at(start)) != io::lower(*options.shear_stage))
      ++start;
    if (start == stage.size()) {
      throw io::InputError(
          fmt::format("there is no stage \"{}\"", io::excerpt(*options.shear_stage)));
    }
  } else {
    start = shear_start_by_stage(load, readings[readings.deformation], stage);
  }
  readings.provenance.notes.push_back(fmt::format(
      "shear starts with stage {}", io::excerpt(name_at(std::min(start + 1, stage.size() - 1)))));
  return start;
}

/// Divides a displacement, counted from its first reading, by the size that makes it a strain.
Channel strain_of(Readings& readings, Role strain, Role displacement, double size) {
  if (readings.has(strain)) return std::move(readings.channels[strain]);
  Channel channel = std::move(readings.channels[displacement]);
  const double zero = first_reading(channel.values);
  for (double& value : channel.values) value -= zero;
  return scaled(std::move(channel), 1 / size);
}

/// The axial strain under the cell pressure, from readings that were taken while it was raised.
Estimate strain_before_shear(const Readings& readings, const Channel& pressure, std::size_t start,
                             double length) {
  const Channel& axial = readings[readings.deformation];
  const bool is_strain = term_of(readings.deformation).dimension == io::Dimension::ratio;
  if (start == 0 || pressure.empty()) return {};
  const Channel& water =
      readings[readings.has(Role::pore_pressure) ? Role::pore_pressure : Role::back_pressure];
  const auto effective = [&](std::size_t i) {
    return pressure[i] - (water.empty() || !readings.has(Role::cell_pressure) ? 0 : water[i]);
  };
  const double share = 1 - effective(0) / effective(start);
  const double strain = axial[start] - axial[0];
  const double error = 2 * std::numbers::sqrt2 * uncertainty_of(axial);
  if (!(share >= 0.5 && share <= 1.05 && strain > error)) return {};
  const double scale = 1 / (share * (is_strain ? 1 : length));
  return {strain * scale, error * scale};
}

/// The area of a right cylinder over its first value.
std::vector<double> area_growth(const TriaxialRecord& record, std::string& basis) {
  const Channel& volume = record.volumetric_strain;
  const bool by_radius = volume.empty() && !record.radial_strain.empty();
  const Channel& lateral = by_radius ? record.radial_strain : volume;
  basis = by_radius        ? "the radial strain"
          : volume.empty() ? "a constant volume"
                           : "the volume change";
  const double zero = first_reading(lateral.values);
  std::vector<double> growth(record.axial_strain.size());
  double change = 0;
  for (std::size_t i = 0; i < growth.size(); ++i) {
    if (!lateral.empty() && !std::isnan(lateral[i])) change = lateral[i] - zero;
    growth[i] = by_radius ? (1 - change) * (1 - change)
                          : (1 - change) / (1 - record.axial_strain[i] + record.axial_strain[0]);
  }
  return growth;
}

Channel deviator_from_force(Readings& readings, const TriaxialRecord& record, double area,
                            AreaRule rule) {
  Channel stress = scaled(std::move(readings.channels[Role::force]), 1 / area);
  std::string basis;
  const std::vector<double> growth = area_growth(record, basis);
  const double at_peak = growth[farthest_reading(stress.values)] - 1;
  if (rule == AreaRule::initial || (rule == AreaRule::automatic && std::abs(at_peak) < 0.01)) {
    readings.provenance.notes.push_back(
        fmt::format("the deviator is the force over the initial area, which changes by {:.2g} % up "
                    "to the peak; "
                    "--area corrected allows for that",
                    100 * at_peak));
    return stress;
  }
  for (std::size_t i = 0; i < stress.size(); ++i) stress.values[i] /= growth[i];
  readings.provenance.notes.push_back(
      fmt::format("the deviator is the force over the area, corrected for {}", basis));
  return stress;
}

void refuse_impossible_strains(const TriaxialRecord& record) {
  if (!(extent(record.axial_strain.values) > 0)) {
    throw io::InputError("this is not a shear test: the axial reading does not change");
  }
  for (const Channel* strain :
       {&record.axial_strain, &record.radial_strain, &record.volumetric_strain}) {
    if (!(extent(strain->values) >= 1)) continue;
    throw io::InputError(fmt::format(
        "a strain changes by {:.4g} %, which cannot be; check the size, and set the unit with "
        "--column ROLE=NAME:UNIT",
        100 * extent(strain->values)));
  }
}

}  // namespace

TriaxialRecord assemble_triaxial(Readings& readings, const ReadOptions& options) {
  using enum Role;
  TriaxialRecord record;
  Provenance& provenance = readings.provenance;
  read_specimen(readings, options, record);
  prepare_pressures(readings, options);
  derive_deviator(readings);
  const int load_sign = orient_by_excursion(readings, readings.load, options);
  const int axial_sign = orient_by_excursion(readings, readings.deformation, options);
  Channel confinement = applied_pressure(readings);
  refuse_other_tests(readings, confinement);
  const bool has_positive_pressure =
      std::any_of(provenance.columns.begin(), provenance.columns.end(), [](const ColumnUse& use) {
        return use.role >= cell_pressure && use.role <= effective_mean_stress && use.sign > 0;
      });
  if (load_sign < 0 && has_positive_pressure && !options.map.signs.contains(readings.load)) {
    provenance.warnings.emplace_back(
        "the load is negative under a positive cell pressure; it was read as compression, which is "
        "wrong if this is an extension test");
  }

  const double length = (record.is_local ? record.gauge_length : record.height).value_or(missing);
  const std::size_t start = find_start(readings, confinement, options);
  record.cell_strain = strain_before_shear(readings, confinement, start, length);
  if (options.first_reading_is_cell_strain) {
    const Channel& axial = readings[readings.deformation];
    const bool is_strain = term_of(readings.deformation).dimension == io::Dimension::ratio;
    const double scale = is_strain ? 1 : 1 / length;
    record.cell_strain = {scale * axial[start], 2 * scale * uncertainty_of(axial)};
  } else if (const auto stated = constant_of(readings, cell_strain, options.cell_strain, options)) {
    record.cell_strain = {*stated};
  }
  if (start > 0) {
    provenance.notes.push_back(fmt::format("readings before shear: {}", start));
    for (auto& [role, channel] : readings.channels) {
      channel.values.erase(channel.values.begin(), channel.values.begin() + start);
    }
    confinement = applied_pressure(readings);
  }
  if (readings[readings.load].size() < 2) throw io::InputError("shear has only one reading");

  record.drainage = find_drainage(readings, options);
  if (record.drainage == Drainage::undrained) {
    confinement = {};
    for (const Role role : {volumetric_strain, volume_change}) readings.channels.erase(role);
  }
  orient_lateral(readings, axial_sign, first_leg_end(readings[readings.load], confinement),
                 options);

  const double width = record.diameter.value_or(missing);
  const double area = std::numbers::pi / 4 * width * width;
  const bool is_gauge = readings.has(local_axial_strain) || readings.has(local_shortening);
  record.axial_strain = is_gauge ? strain_of(readings, local_axial_strain, local_shortening, length)
                                 : strain_of(readings, axial_strain, shortening, length);
  record.radial_strain = strain_of(readings, radial_strain, diameter_change, width);
  record.radial_strain_end = strain_of(readings, radial_strain_end, diameter_change_end, width);
  record.volumetric_strain =
      strain_of(readings, volumetric_strain, volume_change, area * record.height.value_or(missing));
  refuse_impossible_strains(record);
  record.deviator = readings.load == force
                        ? deviator_from_force(readings, record, area, options.area)
                        : std::move(readings.channels[deviator]);
  record.cell_pressure = lab::effective_cell_pressure(readings, record.deviator, record.drainage);
  return record;
}

}  // namespace platen::lab
