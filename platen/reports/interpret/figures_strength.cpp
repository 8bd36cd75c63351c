#include <algorithm>
#include <numbers>

#include "platen/io/text.h"
#include "platen/reports/interpret/figures.h"
#include "platen/reports/interpret/tables.h"

namespace platen::reports::interpret {
namespace {

constexpr std::size_t most_paths = 30;
constexpr std::size_t most_named_paths = 6;

void add_circle(const lab::TriaxialStress& stress, double unit, io::Series& circle) {
  constexpr int pieces = 60;
  const double radius = stress.deviator / 2 / unit;
  for (int i = 0; i <= pieces; ++i) {
    const double turn = std::numbers::pi * i / pieces;
    circle.add(stress.cell_pressure / unit + radius * (1 - std::cos(turn)),
               radius * std::sin(turn));
  }
}

}  // namespace

std::vector<io::Figure> envelope_figures(std::span<const std::string> ids,
                                         std::span<const lab::Strength> tests,
                                         const lab::Envelope& envelope) {
  double highest = 0;
  double widest = 0;
  for (const lab::TriaxialStress& failure : envelope.failures) {
    highest = std::fmax(highest, failure.deviator);
    widest = std::fmax(widest, failure.cell_pressure + failure.deviator);
  }
  if (highest == 0) return {};
  const io::DisplayUnit unit = display_unit(cases::measures::stress, highest);
  io::Chart paths{
      .x = {.label = with_unit("Mean stress p'", unit), .min = 0},
      .y = {.label = with_unit("Deviator q", unit), .min = 0, .max = 1.25 * highest / unit.factor}};
  io::Chart circles{.x = {.label = with_unit("Normal stress σ'", unit),
                          .min = 0,
                          .max = 1.05 * widest / unit.factor},
                    .y = {.label = with_unit("Shear stress τ", unit),
                          .min = 0,
                          .max = 0.65 * widest / unit.factor},
                    .equal_aspect = true};
  io::Series failures{"Failure", {}, {}, io::Stroke::markers, io::Series::black};
  bool has_totals = false;
  for (std::size_t i = 0; i < std::min(tests.size(), most_paths); ++i) {
    if (tests[i].path.empty()) continue;
    has_totals = has_totals || !tests[i].is_effective;
    const io::Series style{tests.size() <= most_named_paths ? io::excerpt(ids[i], 24) : "",
                           {},
                           {},
                           tests[i].is_effective ? io::Stroke::line : io::Stroke::dotted,
                           static_cast<int>(i)};
    io::Series& path = paths.series.emplace_back(style);
    for (const lab::TriaxialStress& at : tests[i].path)
      path.add(at.mean() / unit.factor, at.deviator / unit.factor);
    const lab::TriaxialStress& failure = envelope.failures[i];
    failures.add(failure.mean() / unit.factor, failure.deviator / unit.factor);
    add_circle(failure, unit.factor, circles.series.emplace_back(style));
  }
  paths.series.push_back(failures);

  const bool has_line = envelope.line.friction_angle.known();
  const double cohesion = has_line ? envelope.line.cohesion.value / unit.factor : 0;
  const double angle =
      (has_line ? envelope.line.friction_angle : envelope.friction_angle_without_cohesion).value;
  if (std::isfinite(angle)) {
    const char* const label = has_line ? "Envelope" : "Envelope for c' = 0";
    const double p = 1.1 * std::ranges::max(failures.x);
    const double sine = std::sin(angle);
    const auto deviator_at = [&](double mean) {
      return 6 * (cohesion * std::cos(angle) + mean * sine) / (3 - sine);
    };
    paths.series.push_back(
        {label, {0, p}, {deviator_at(0), deviator_at(p)}, io::Stroke::dashed, io::Series::black});
    const double normal = *circles.x.max;
    circles.series.push_back({label,
                              {0, normal},
                              {cohesion, cohesion + normal * std::tan(angle)},
                              io::Stroke::dashed,
                              io::Series::black});
  }
  const std::string remark =
      has_totals ? " Dotted: total stress, for want of a pore pressure." : "";
  return {{paths, "The stress paths, and where each touches the envelope." + remark},
          {circles, "Mohr's circles at failure." + remark}};
}

}  // namespace platen::reports::interpret
