#include "platen/lab/records/specimen_size.h"

#include "platen/io/format.h"
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/methods/formulas.h"

namespace platen::lab {
namespace {

std::optional<double> size_at_shear(Readings& readings, Role role, std::optional<double> given,
                                    const ReadOptions& options) {
  if (given) return options.is_size_initial ? std::nullopt : given;
  return constant_of(readings, role, {}, options);
}

/// The area at mid-height over its first value.
std::vector<double> area_growth(const TriaxialRecord& record, bool is_barrel, std::string& basis) {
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
    const double cylinder = cylinder_area(record.axial_strain[i] - record.axial_strain[0], change);
    growth[i] = by_radius   ? (1 - change) * (1 - change)
                : is_barrel ? barrel_area(cylinder)
                            : cylinder;
  }
  if (is_barrel && !by_radius) basis += ", as a parabolic barrel";
  return growth;
}

}  // namespace

SizeAtShear read_specimen(Readings& readings, const ReadOptions& options, TriaxialRecord& record) {
  using enum Role;
  record.diameter = constant_of(readings, diameter, options.diameter, options);
  record.height = constant_of(readings, height, options.height, options);
  const SizeAtShear known{size_at_shear(readings, consolidated_diameter, options.diameter, options),
                          size_at_shear(readings, consolidated_height, options.height, options)};
  if (!record.diameter) record.diameter = known.diameter;
  if (!record.height) record.height = known.height;
  const bool has_local = readings.has(local_axial_strain) || readings.has(local_shortening);
  record.is_local = has_local || options.gauge_length.has_value();
  if (record.is_local) {
    record.gauge_length = constant_of(readings, gauge_length, options.gauge_length, options);
  }
  const std::string ends = name_key(label_of(readings, platens));
  if (ends == "rough") record.platens = Platens::rough;
  if (ends == "smooth" || ends == "lubricated") record.platens = Platens::smooth;
  if (options.platens) record.platens = options.platens;

  std::vector<std::string> needed;
  if (!record.diameter && (readings.has(force) || readings.has(diameter_change) ||
                           readings.has(diameter_change_end) || readings.has(volume_change))) {
    needed.emplace_back(io::option("diameter"));
  }
  if (!record.height &&
      ((readings.has(shortening) && !record.is_local) || readings.has(volume_change))) {
    needed.emplace_back(io::option("height"));
  }
  if (!record.gauge_length && readings.has(local_shortening))
    needed.emplace_back(io::option("gauge-length"));
  if (!needed.empty()) {
    const std::vector<std::string>& warnings = readings.provenance.warnings;
    const bool is_unusable = !warnings.empty() && warnings.back() == readings.unused_fact;
    io::reject(
        "raw readings need the specimen's size, which the file does not give{}; give {}, such as "
        "{} \"50 mm\"{}",
        is_unusable ? fmt::format(" ({})", warnings.back()) : "", fmt::join(needed, " and "),
        needed.front(),
        readings.channels.size() == 2 && readings.has(shortening)
            ? ". If this is a plate test, give " + io::option("column", {"settlement=NAME"}) +
                  "; if an oedometer's, " + io::option("kind", {"oedometer"})
            : "");
  }
  if (record.gauge_length && record.height && *record.gauge_length > *record.height) {
    throw io::InputError("the gauge length is greater than the specimen's height");
  }
  return known;
}

void consolidate(TriaxialRecord& record, const SizeAtShear& stated, const Consolidation& strains,
                 const ReadOptions& options, Readings& readings) {
  constexpr double least_strain = 1e-4;
  constexpr double most_strain = 0.5;
  const double largest = std::max(std::abs(strains.axial), std::abs(strains.area));
  if (stated.diameter) record.diameter = stated.diameter;
  if (stated.height) record.height = stated.height;
  if (largest < least_strain || (!record.diameter && !record.height)) return;
  const std::string change =
      fmt::format("consolidation takes {:.3g} % off the height and {:.3g} % off the area",
                  100 * strains.axial, 100 * strains.area);
  if (!(largest < most_strain)) {
    readings.warn("{}, which cannot be; the size was left as it is. Give {} and {}", change,
                  io::option("diameter"), io::option("height"));
    return;
  }
  if ((options.diameter || options.height) && !options.is_size_initial &&
      largest > 20 * least_strain) {
    readings.warn(
        "{}. The size that you gave was taken as that after it; if it is the initial one, give {}",
        change, io::option("size-at", {"start"}));
  }
  std::vector<std::string> sizes;
  if (record.diameter && !stated.diameter) {
    *record.diameter *= std::sqrt(1 - strains.area);
    sizes.push_back("diameter " + io::format_quantity(*record.diameter, io::Dimension::length));
  }
  if (record.height && !stated.height) {
    *record.height *= 1 - strains.axial;
    if (record.gauge_length) *record.gauge_length *= 1 - strains.axial;
    sizes.push_back("height " + io::format_quantity(*record.height, io::Dimension::length));
  }
  if (sizes.empty()) return;
  readings.note("{}, which leaves {}{}{}", change, fmt::join(sizes, " and "),
                strains.basis.empty() ? "" : "; ", strains.basis);
}

void correct_area(TriaxialRecord& record, AreaRule rule, Readings& readings) {
  Channel& stress = record.deviator;
  std::string basis;
  const std::vector<double> growth = area_growth(record, rule == AreaRule::parabolic, basis);
  const double at_peak = growth[farthest_reading(stress.values)] - 1;
  if (rule == AreaRule::initial || (rule == AreaRule::automatic && std::abs(at_peak) < 0.01 &&
                                    record.volumetric_strain.empty())) {
    readings.note(
        "the deviator is the force over the initial area, which changes by {:.2g} % up "
        "to the peak; {} allows for that",
        100 * at_peak, io::option("area", {"corrected"}));
    return;
  }
  for (std::size_t i = 0; i < stress.size(); ++i) stress.values[i] /= growth[i];
  readings.note("the deviator is the force over the area, corrected for {}", basis);
}

void correct_membrane(TriaxialRecord& record, const MembraneSize& membrane, Readings& readings) {
  if (!record.diameter)
    io::reject("{} needs the specimen's {}", io::option("membrane"), io::option("diameter"));
  const Channel& strain = record.axial_strain;
  const auto share = [&](std::size_t i) {
    return membrane_deviator(membrane.youngs_modulus, membrane.thickness, strain[i] - strain[0],
                             *record.diameter);
  };
  for (std::size_t i = 0; i < strain.size(); ++i) record.deviator.values[i] -= share(i);
  readings.note(
      "the membrane's 4·E·t·ε1/D was taken off the deviator: {} at the peak",
      io::format_quantity(share(farthest_reading(record.deviator.values)), io::Dimension::stress));
}

}  // namespace platen::lab
