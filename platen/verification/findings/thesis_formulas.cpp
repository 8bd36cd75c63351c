// The punch formulas of Coronel-Ramirez (1969), "An experimental method for determination of
// Poisson's ratio in soils". Like the thesis, these findings give stresses in percent of the mean
// pressure, with tension positive.
#include <fmt/format.h>

#include "platen/verification/analytical/half_space.h"
#include "platen/verification/analytical/numerics.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

using analytical::State;
using analytical::as_printed::thesis_punch;
using analytical::as_printed::ThesisFaults;

struct ThesisQuantity {
  const char* name;
  double State::*exact;
  Estimate models::ProbeResult::*probed;
  double factor;  ///< To the thesis's sign and unit.
};

constexpr ThesisQuantity vertical_percent{"σz, %", &State::sigma_z, &models::ProbeResult::sigma_z,
                                          -100};
constexpr ThesisQuantity hoop_percent{"σθ, %", &State::sigma_theta,
                                      &models::ProbeResult::sigma_theta, -100};
constexpr ThesisQuantity radial_percent{"σr, %", &State::sigma_r, &models::ProbeResult::sigma_r,
                                        -100};
constexpr ThesisQuantity displacement_factor{"Fr", &State::u_r, &models::ProbeResult::u_r, 1};

struct ThesisValue {
  ThesisQuantity quantity;
  double rho;
  double zeta;
  double printed = 0;

  std::string label(double nu) const {
    return fmt::format("{} at ρ = {}, ζ = {:.3g}, ν = {}", quantity.name, rho, zeta, nu);
  }
  double from(const State& state) const { return quantity.factor * state.*quantity.exact; }
};

/// Each printed value beside FE, with Sneddon's formulas as the amended value.
std::vector<Comparison> against_fe(Bench& bench, double nu, const std::vector<ThesisValue>& values,
                                   double rounding) {
  models::PunchCase punch = unit_punch(nu);
  punch.accuracy.tolerance = 1e-5;
  for (const ThesisValue& value : values) punch.probes.push_back({value.rho, value.zeta});
  const models::PunchResult result = bench.solve(punch);
  std::vector<Comparison> comparisons;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const ThesisValue& value = values[i];
    const Estimate probed = result.probes.at(i).*value.quantity.probed;
    const double factor = value.quantity.factor;
    comparisons.push_back({value.label(nu),
                           value.printed,
                           {factor * probed.value, std::abs(factor) * probed.error},
                           rounding,
                           value.from(analytical::sneddon_punch(value.rho, value.zeta, nu))});
  }
  return comparisons;
}

/// What one fault does alone.
std::vector<Comparison> with_fault(Bench& bench, bool ThesisFaults::*fault, double nu,
                                   std::vector<ThesisValue> values) {
  ThesisFaults faults{false, false, false, false};
  faults.*fault = true;
  for (ThesisValue& v : values) v.printed = v.from(thesis_punch(v.rho, v.zeta, nu, faults));
  return against_fe(bench, nu, values, 0);
}

Finding thesis_j20(Bench& bench) {
  return {.source = "Coronel-Ramirez, Chapter V",
          .claim = "J₂⁰ = r R^(−3/2) sin(3(φ − θ)/2).",
          .comparisons = with_fault(bench, &ThesisFaults::j20_angle, 0.4,
                                    {{vertical_percent, 1, 1.0 / 6}, {vertical_percent, 0.5, 1}}),
          .remark = "The amended sine is of 3φ/2 − θ. Only this fault is made here."};
}

Finding thesis_quadrant(Bench& bench) {
  return {
      .source = "Coronel-Ramirez, the program",
      .claim = "φ = atan(2ζ/(ρ² + ζ² − 1)).",
      .comparisons = with_fault(bench, &ThesisFaults::quadrant, 0.4,
                                {{vertical_percent, 0.5, 0.5}, {vertical_percent, 0.25, 1.0 / 6}}),
      .remark = "Where ρ² + ζ² < 1, φ lies in the second quadrant. Only this fault is made here."};
}

Finding thesis_hoop_stress(Bench& bench) {
  return {.source = "Coronel-Ramirez, expressions (3) and (4)",
          .claim = "σθ/p = −νJ₀¹ − ((1 − 2ν)J₀¹ − ζJ₂¹)/(2ρ), and σr follows from it.",
          .comparisons = with_fault(
              bench, &ThesisFaults::hoop_stress, 0.4,
              {{hoop_percent, 1, 1.0 / 6}, {radial_percent, 1, 1.0 / 6}, {radial_percent, 2.5, 2}}),
          .remark =
              "The amended form has J₁⁰ for the first J₀¹, and J₁¹ for J₂¹. Only this fault is "
              "made here."};
}

Finding thesis_displacement(Bench& bench) {
  return {
      .source = "Coronel-Ramirez, expression (5)",
      .claim = "Fr = −(1 − 2ν)(1 + ν)(J₀¹ − ζJ₁¹/(2ν))/2, so at ν = 0.5 no point moves radially.",
      .comparisons = with_fault(bench, &ThesisFaults::displacement, 0.5,
                                {{displacement_factor, 3, 2}, {displacement_factor, 1, 1}}),
      .remark =
          "The amended form has 1/(1 − 2ν) for 1/(2ν). The thesis reads its test at ρ = 3, "
          "ζ = 2, where no displacement was allowed, as one for ν = 0.5."};
}

/// The values that the thesis prints from its program, which was given ζ = 0.167.
std::vector<ThesisValue> appendix_values() {
  return {{vertical_percent, 1, 0.167, -63.838},
          {hoop_percent, 1, 0.167, 3.583},
          {radial_percent, 1, 0.167, -103.472},
          {displacement_factor, 1, 0.167, -0.054}};
}

std::vector<ThesisValue> table_values() {
  return {{radial_percent, 2.5, 0.167, 12.302},
          {displacement_factor, 1, 0.167, -0.080},
          {displacement_factor, 1.5, 0.167, -0.107},
          {displacement_factor, 2, 0.167, -0.097},
          {displacement_factor, 2.5, 0.167, -0.084}};
}

constexpr double thesis_rounding = 0.0005;

/// A pair of the thesis's charts: near the punch, and away from it.
void draw_thesis_charts(Finding& finding, const models::Field& field,
                        const ThesisQuantity& quantity, double nu) {
  for (const std::vector<double>& offsets : {std::vector{0.5, 1.0}, {1.5, 2.0, 2.5}}) {
    io::Chart chart{
        .x = {quantity.factor == 1 ? "Fr = uᵣ·E/(pa), outward" : "σr, % of p, tension positive"},
        .y = {.label = "depth ζ = z/a", .reversed = true, .min = 0}};
    int colour = 0;
    for (const double rho : offsets) {
      const ThesisValue value{quantity, rho, 0};
      const std::vector<double> depths = analytical::evenly_spaced(0.167, 4, 160);
      chart.series.push_back(curve(
          "", depths, [&](double z) { return value.from(thesis_punch(rho, z, nu)); },
          io::Stroke::dashed, colour));
      chart.series.push_back(curve(
          fmt::format("ρ = {}", rho), depths,
          [&](double z) { return value.from(analytical::sneddon_punch(rho, z, nu)); },
          io::Stroke::line, colour));
      chart.series.push_back(curve(
          "", log_spaced(0.167, 4, 14),
          [&](double z) { return value.from(state_at(field, rho, z)); }, io::Stroke::markers,
          colour++));
    }
    for (io::Series& series : chart.series) std::swap(series.x, series.y);
    finding.exhibits.figures.push_back(
        {chart, fmt::format("The thesis's Chart {} redrawn, ν = {}. Dashed: as printed. Solid: "
                            "corrected. Markers: FE.",
                            finding.exhibits.figures.size() + 1, nu)});
  }
}

Finding thesis_appendix(Bench& bench) {
  Finding finding{
      .source = "Coronel-Ramirez, Appendix and Charts 1 to 12",
      .claim = "The program, from which the charts are drawn, gives the field under a rigid punch.",
      .comparisons = against_fe(bench, 0.4, appendix_values(), thesis_rounding),
      .remark =
          "The copy used has the charts' captions but not their curves, so they are redrawn from "
          "the printed program, at offsets chosen here. The jump at ρ = 0.5 is the wrong quadrant. "
          "At ν = 0.25 the fault in Fr cancels, as 2ν = 1 − 2ν."};
  std::map<double, models::Field> fields;
  for (const double nu : {0.25, 0.35, 0.45}) {
    models::PunchCase punch = unit_punch(nu);
    punch.accuracy = {.tolerance = 1e-4, .whole_field = true};
    fields[nu] = bench.solve(punch).field;
  }
  for (const ThesisQuantity& quantity : {radial_percent, displacement_factor}) {
    for (const auto& [nu, field] : fields) draw_thesis_charts(finding, field, quantity, nu);
  }
  return finding;
}

Finding thesis_tables(Bench& bench) {
  return {.source = "Coronel-Ramirez, Tables 3 and 4",
          .claim =
              "These are the radial stress and the displacement factors at a depth of 0.167 radii.",
          .comparisons = against_fe(bench, 0.3, table_values(), thesis_rounding)};
}

Finding thesis_arithmetic(Bench& /*bench*/) {
  Finding finding{"Coronel-Ramirez, Appendix and Tables 3 and 4",
                  "The printed numbers follow from the printed program.", Basis::own_data};
  for (const auto& [nu, values] : {std::pair{0.4, appendix_values()}, {0.3, table_values()}}) {
    for (const ThesisValue& v : values) {
      finding.comparisons.push_back(
          {v.label(nu), v.printed, {v.from(thesis_punch(v.rho, v.zeta, nu)), 0}, thesis_rounding});
    }
  }
  finding.remark = "The program's Fr in the Appendix is printed without its sign.";
  return finding;
}

const Registration thesis_formula_findings(130, "Coronel-Ramirez",
                                           {{"thesis-j20", thesis_j20},
                                            {"thesis-quadrant", thesis_quadrant},
                                            {"thesis-hoop-stress", thesis_hoop_stress},
                                            {"thesis-displacement", thesis_displacement},
                                            {"thesis-appendix", thesis_appendix},
                                            {"thesis-tables3-4", thesis_tables},
                                            {"thesis-arithmetic", thesis_arithmetic}});

}  // namespace
}  // namespace platen::verification::findings
