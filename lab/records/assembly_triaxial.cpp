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
    const std::vector<std::string>& warnings = readings.provenance.warnings;
    const bool is_unusable =
        !warnings.empty() && warnings.back().find("in the file was not used") != std::string::npos;
    throw io::InputError(
        fmt::format("raw readings need the specimen's size, which the file does not give{}; give "
                    "{}, such as {} "
                    "\"50 mm\"{}",
                    is_unusable ? fmt::format(" ({})", warnings.back()) : "",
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
  if (!pressure.empty() && range < extent(pressure.values) / 10) {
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
  const double scale = 1 / (share * length);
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

void correct_area(TriaxialRecord& record, AreaRule rule, Provenance& provenance) {
  Channel& stress = record.deviator;
  std::string basis;
  const std::vector<double> growth = area_growth(record, basis);
  const double at_peak = growth[farthest_reading(stress.values)] - 1;
  if (rule == AreaRule::initial || (rule == AreaRule::automatic && std::abs(at_peak) < 0.01)) {
    provenance.notes.push_back(
        fmt::format("the deviator is the force over the initial area, which changes by {:.2g} % up "
                    "to the peak; "
                    "--area corrected allows for that",
                    100 * at_peak));
    return;
  }
  for (std::size_t i = 0; i < stress.size(); ++i) stress.values[i] /= growth[i];
  provenance.notes.push_back(
      fmt::format("the deviator is the force over the area, corrected for {}", basis));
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

/// Makes the load a deviator that rises, on the initial area if it was a force.
void prepare_load(Readings& readings, double area, const ReadOptions& options) {
  derive_deviator(readings);
  const std::vector<ColumnUse>& columns = readings.provenance.columns;
  const bool has_positive_pressure =
      std::any_of(columns.begin(), columns.end(), [](const ColumnUse& use) {
        return use.role >= Role::cell_pressure && use.role <= Role::effective_mean_stress &&
               use.sign > 0;
      });
  if (orient_by_excursion(readings, readings.load, options) < 0 && has_positive_pressure &&
      !options.map.signs.contains(readings.load)) {
    readings.provenance.warnings.emplace_back(
        "the load is negative under a positive cell pressure; it was read as compression, which is "
        "wrong if this is an extension test");
  }
  if (readings.load != Role::force) return;
  readings.channels[Role::deviator] = scaled(std::move(readings.channels[Role::force]), 1 / area);
  readings.channels.erase(Role::force);
  readings.load = Role::deviator;
}

/// Drops the readings before shear, and returns the axial strain under the cell pressure.
/// `length` is the one that the axial reading spans, if that is not yet a strain; else 1.
Estimate cut_to_shear(Readings& readings, double length, const ReadOptions& options) {
  const Channel pressure = applied_pressure(readings);
  refuse_other_tests(readings, pressure);
  const std::size_t start = find_start(readings, pressure, options);
  Estimate cell_strain = strain_before_shear(readings, pressure, start, length);
  if (options.first_reading_is_cell_strain) {
    const Channel& axial = readings[readings.deformation];
    cell_strain = {axial[start] / length, 2 * uncertainty_of(axial) / length};
  } else if (const auto stated =
                 constant_of(readings, Role::cell_strain, options.cell_strain, options)) {
    cell_strain = {*stated};
  }
  if (start > 0)
    readings.provenance.notes.push_back(fmt::format("readings before shear: {}", start));
  for (auto& [role, channel] : readings.channels) {
    channel.values.erase(channel.values.begin(), channel.values.begin() + start);
  }
  if (readings[Role::deviator].size() < 2) throw io::InputError("shear has only one reading");
  return cell_strain;
}

}  // namespace

TriaxialRecord assemble_triaxial(Readings& readings, const ReadOptions& options) {
  using enum Role;
  TriaxialRecord record;
  read_specimen(readings, options, record);
  const double width = record.diameter.value_or(missing);
  const double area = std::numbers::pi / 4 * width * width;
  const bool is_strain = term_of(readings.deformation).dimension == io::Dimension::ratio;
  const double length = (record.is_local ? record.gauge_length : record.height).value_or(missing);
  const bool has_force = readings.load == force;

  prepare_pressures(readings, options);
  prepare_load(readings, area, options);
  const int axial_sign = orient_by_excursion(readings, readings.deformation, options);
  record.cell_strain = cut_to_shear(readings, is_strain ? 1 : length, options);
  record.drainage = find_drainage(readings, options);
  const bool is_undrained = record.drainage == Drainage::undrained;
  if (is_undrained) {
    for (const Role role : {volumetric_strain, volume_change}) readings.channels.erase(role);
  }
  orient_lateral(readings, axial_sign, is_undrained ? Channel{} : applied_pressure(readings),
                 options);

  const bool is_gauge = readings.has(local_axial_strain) || readings.has(local_shortening);
  record.axial_strain = is_gauge ? strain_of(readings, local_axial_strain, local_shortening, length)
                                 : strain_of(readings, axial_strain, shortening, length);
  record.radial_strain = strain_of(readings, radial_strain, diameter_change, width);
  record.radial_strain_end = strain_of(readings, radial_strain_end, diameter_change_end, width);
  record.volumetric_strain =
      strain_of(readings, volumetric_strain, volume_change, area * record.height.value_or(missing));
  refuse_impossible_strains(record);
  record.deviator = std::move(readings.channels[deviator]);
  if (has_force) correct_area(record, options.area, readings.provenance);
  record.cell_pressure = lab::effective_cell_pressure(readings, record.deviator, record.drainage);
  return record;
}

}  // namespace platen::lab
