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
  const std::string heading = name_key(use.heading);
  if (mentions(heading, {"specimen", "sample"})) return 1;
  const std::string stated = label_of(readings, Role::lever_ratio);
  if (mentions(heading, {"hanger"}) && !stated.empty()) {
    const double ratio = lever_ratio_in(stated);
    readings.note("the load hangs on a lever of ratio {:g}, as the file says", ratio);
    return ratio;
  }
  if (readings.says_lever || !stated.empty()) {
    io::reject(
        "the file tells of a lever; give {}, which is 1 if \"{}\" is the load on the specimen",
        io::option("lever-ratio"), io::excerpt(use.heading));
  }
  if (const std::string unit = io::lower(use.unit); unit == "kg" || unit == "lb" || unit == "lbs") {
    readings.warn(
        "the load in {} was taken as that on the specimen; if it hangs on a lever, give {}",
        use.unit, io::option("lever-ratio"));
  }
  return 1;
}

Channel less_back_pressure(Channel stress, Readings& readings, const ReadOptions& options) {
  Channel back = readings[Role::back_pressure];
  if (const auto stated =
          back.empty() ? constant_of(readings, Role::back_pressure, {}, options) : std::nullopt)
    back.values.assign(stress.size(), *stated);
  if (back.empty() && readings.has(Role::pore_pressure)) {
    readings.warn(
        "the vertical stress was taken as effective at the end of each step; if it includes a back "
        "pressure, name that with {}",
        io::option("column", {"back_pressure=NAME"}));
  }
  if (back.empty() || !(std::ranges::max(back.values) > 0)) return stress;
  const ColumnUse& use = *readings.use_of(readings.load);
  const bool is_total = mentions(name_key(use.heading), {"total"});
  std::size_t below = 0;
  for (std::size_t i = 0; i < stress.size(); ++i)
    below += stress[i] > 0 && stress[i] < 0.95 * back[i] ? 1 : 0;
  if (!is_total && 50 * below > stress.size()) {
    readings.warn("the vertical stress lies below the back pressure, so it was taken as effective");
    return stress;
  }
  stress = combined(std::move(stress), -1, back);
  for (double& value : stress.values) value = std::max(value, 0.0);
  if (is_total) {
    readings.note("the back pressure was taken off the vertical stress");
  } else {
    readings.warn(
        "the back pressure was taken off the vertical stress; if that is effective, give {}",
        column_option(Role::effective_axial_stress, use.reference));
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
