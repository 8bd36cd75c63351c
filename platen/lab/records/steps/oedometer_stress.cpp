#include <algorithm>
#include <numbers>

#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/lab/records/steps/oedometer_channels.h"

namespace platen::lab {
namespace {

/// From "10", "10:1" or "1:10".
double lever_ratio_in(const std::string& text) {
  std::vector<double> arms;
  for (const std::string& arm : io::split(text, ':'))
    arms.push_back(io::parse_cell(io::trim(arm), io::DecimalMark::point).value_or(0));
  arms.resize(std::max<std::size_t>(arms.size(), 2), 1);
  const auto [least, most] = std::ranges::minmax(arms);
  if (arms.size() > 2 || least != 1 || most > 100) {
    io::reject("the lever ratio \"{}\" is not understood; give one from 1 to 100 with {}",
               io::excerpt(text), io::option("lever-ratio"));
  }
  return most;
}

/// The force on the specimen, over that in the file.
double leverage(Readings& readings, const ReadOptions& options) {
  if (options.lever_ratio) {
    readings.note("lever ratio {:g}, as given", *options.lever_ratio);
    return *options.lever_ratio;
  }
  const ColumnUse& use = *readings.use_of(Role::force);
  const bool names_hanger = mentions(name_key(use.heading), {"hanger"});
  const std::string unit = io::lower(use.unit);
  const bool is_mass = unit == "kg" || unit == "lb" || unit == "lbs";
  const std::string stated = label_of(readings, Role::lever_ratio);
  if (stated.empty()) {
    if (names_hanger)
      io::reject("the load is that on the hanger; give {}", io::option("lever-ratio"));
    if (is_mass) {
      readings.warn(
          "the load in {} was taken as that on the specimen; if it hangs on a lever, give {}",
          use.unit, io::option("lever-ratio"));
    }
    return 1;
  }
  const double ratio = lever_ratio_in(stated);
  if (ratio > 1 && !names_hanger && !is_mass) {
    io::reject(
        "the file has a lever, and its load may be that on the hanger or on the specimen; give {} "
        "for the one, or {} for the other",
        io::option("lever-ratio", {fmt::format("{:g}", ratio)}), io::option("lever-ratio", {"1"}));
  }
  readings.note("the load hangs on a lever of ratio {:g}, as the file says", ratio);
  return ratio;
}

Channel less_back_pressure(Channel stress, Readings& readings, const ReadOptions& options) {
  if (readings.has(Role::back_pressure)) {
    readings.note("the back pressure was taken off the vertical stress");
    return combined(std::move(stress), -1, readings[Role::back_pressure]);
  }
  const auto back = constant_of(readings, Role::back_pressure, {}, options);
  // A total stress is never below the back pressure.
  if (back && *back > 0 && std::ranges::min(stress.values) >= *back) {
    for (double& value : stress.values) value -= *back;
    readings.warn(
        "the back pressure was taken off the vertical stress; if that is effective, give {}",
        column_option(Role::effective_axial_stress, readings.use_of(readings.load)->reference));
  } else if (readings.has(Role::pore_pressure) && !back) {
    readings.warn(
        "the vertical stress was taken as effective at the end of each step; if it includes a back "
        "pressure, name that with {}",
        io::option("column", {"back_pressure=NAME"}));
  }
  return stress;
}

}  // namespace

Channel vertical_stress(Readings& readings, const ReadOptions& options) {
  const Channel& load = readings[readings.load];
  const double largest = std::ranges::max(load.values, {}, [](double v) { return std::abs(v); });
  orient(readings, readings.load, largest < 0 ? -1 : 1, "a load is positive", options);
  Channel stress = readings[readings.load];
  if (readings.load == Role::force && largest != 0) {
    const auto diameter = constant_of(readings, Role::diameter, options.diameter, options);
    if (!diameter) {
      io::reject("an oedometer's force needs the diameter of its ring; give {}",
                 io::option("diameter", {"75 mm"}));
    }
    const double area = std::numbers::pi / 4 * *diameter * *diameter;
    return scaled(std::move(stress), leverage(readings, options) / area);
  }
  if (options.lever_ratio)
    readings.warn("the file has no force, so {} was not used", io::option("lever-ratio"));
  if (readings.load == Role::effective_axial_stress || largest == 0) return stress;
  return less_back_pressure(std::move(stress), readings, options);
}

}  // namespace platen::lab
