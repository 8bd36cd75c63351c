#include "platen/models/water/readings.h"

#include <fmt/format.h>

namespace platen::models {

void read_pore_pressures(Readings& readings, const std::vector<Probe>& probes,
                         std::vector<ProbeResult>& results) {
  for (std::size_t i = 0; i < probes.size(); ++i)
    readings.add_pore_pressure(&results[i].pore_pressure, {probes[i].r, probes[i].z});
}

void read_fronts(Readings& readings, const Timeline& timeline,
                 const std::vector<const Field*>& fields, const Field& last,
                 const std::vector<Front>& fronts) {
  std::vector<Point> points;
  for (const auto& [at, inward] : fronts) {
    for (const double widths : {0.5, 1.0, 2.0, 3.0, 4.5, 7.0}) {
      const Point point{at.r + widths * inward.r, at.z + widths * inward.z};
      if (point.r > 0 && last.at(point)) points.push_back(point);
    }
  }
  for (const Leg& leg : timeline.legs) {
    for (const Mark& mark : leg.marks) {
      if (!mark.report || mark.elapsed == 0) continue;
      const Field* const field = fields[*mark.report];
      readings.at_another_time(field != nullptr ? *field : last, field != nullptr, [&] {
        for (const Point& point : points) readings.add_pore_pressure(nullptr, point);
      });
    }
  }
}

void read_half_times(Readings& readings, const History& history, double scale, Outcome& outcome) {
  // The curve is flat where it has come nine tenths of the way: a tenfold error in its time.
  constexpr double allowance = 10;
  const double conditioning = std::max(1.0, scale / std::abs(history.change));
  for (const auto& [target, time] :
       {std::pair{&outcome.t50, history.t50}, std::pair{&outcome.t90, history.t90}}) {
    readings
        .add(target, conditioning < 1e8 ? time : NAN, time * conditioning, allowance,
             Readings::Kind::displacement)
        .scale *= allowance;
  }
}

void read_curve(Readings& readings, const Timeline& timeline, const std::vector<double>& values,
                double scale, double allowance) {
  auto value = values.begin();
  for (const Leg& leg : timeline.legs) {
    for (std::size_t i = 0; i < leg.marks.size(); ++i)
      readings.add(nullptr, value != values.end() ? *value++ : NAN, scale, allowance);
  }
}

void explain_material(const Law& law, const Pores& pores, const Water& water, Outcome& outcome) {
  const auto warn = [&](const char* text) {
    if (std::ranges::count(outcome.warnings, text) == 0) outcome.warnings.emplace_back(text);
  };
  if (pores.biot_coefficient > 0 && pores.biot_coefficient < 1 && pores.biot_modulus == HUGE_VAL) {
    warn(
        "a biot_coefficient below 1 without a biot_modulus makes Skempton's B exceed 1: grains "
        "that give make that modulus finite");
  }
  if (!water.is_undrained && has_unloading_branch(law)) {
    warn(
        "this law turns to its unloading modulus with the applied loads alone, so consolidation "
        "under the highest load so far counts as first loading");
  }
}

void explain_half_times(const char* quantity, Outcome& outcome) {
  if ((outcome.t50.is_defined() && outcome.t90.is_defined()) || !outcome.collapse.empty()) return;
  outcome.warnings.push_back(
      fmt::format("t50 and t90 are undefined: the {} does not change with time", quantity));
}

}  // namespace platen::models
