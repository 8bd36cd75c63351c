// The plate test of Coronel-Ramirez (1969), in its own units: pounds and inches.
#include <fmt/format.h>

#include <array>

#include "platen/lab/methods/formulas.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

struct PlateStep {
  double pressure;
  double deflection;
  std::array<double, 4> moduli;  ///< As printed, for each of `table2_ratios`.
};

constexpr double plate_radius = 6;
constexpr std::array table2_ratios{0.5, 0.4, 0.3, 0.25};
constexpr std::array<PlateStep, 11> table2{{{4.424, 0.0175, {17898, 20013, 21681, 22336}},
                                            {8.849, 0.0365, {17165, 19193, 20792, 21421}},
                                            {13.274, 0.057, {16487, 18436, 19972, 20576}},
                                            {17.699, 0.077, {16273, 18197, 19713, 20309}},
                                            {22.123, 0.099, {15821, 17691, 19165, 19744}},
                                            {26.548, 0.124, {15158, 16949, 18362, 18917}},
                                            {30.973, 0.153, {14332, 16026, 17362, 17886}},
                                            {35.398, 0.182, {13770, 15397, 16680, 17185}},
                                            {39.823, 0.215, {13113, 14663, 15885, 16365}},
                                            {44.247, 0.258, {12142, 13577, 14708, 15153}},
                                            {48.672, 0.308, {11188, 12510, 13553, 13962}}}};

double step_modulus(const PlateStep& step, double nu) {
  return lab::rigid_plate_modulus(step.pressure, plate_radius, step.deflection, nu);
}

io::HtmlTable corrected_table2() {
  io::HtmlTable table{"The thesis's Table 2: moduli in psi, as printed and corrected",
                      {"p, psi", "Δ, in"}};
  for (const double nu : table2_ratios) {
    table.header.insert(table.header.end(), {fmt::format("ν = {}", nu), "corrected"});
  }
  table.alignment.assign(table.header.size(), 'r');
  for (const PlateStep& step : table2) {
    std::vector<io::HtmlCell> row{fixed(step.pressure, 3), fixed(step.deflection, 4)};
    for (std::size_t i = 0; i < table2_ratios.size(); ++i) {
      row.insert(row.end(),
                 {fixed(step.moduli[i], 0), fixed(step_modulus(step, table2_ratios[i]), 0)});
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

io::HtmlTable corrected_table3(const models::Field& field) {
  // Each offset, with its printed Fr. The printed entries are Fr·pa/E, with Table 2's E.
  constexpr std::array<std::pair<double, double>, 4> columns{
      {{1, -0.080}, {1.5, -0.107}, {2, -0.097}, {2.5, -0.084}}};
  io::HtmlTable table{
      "The thesis's Table 3: radial displacements in 10⁻⁴ in at ζ = 0.167 and ν = 0.3, as printed, "
      "and from FE with the corrected moduli",
      {"p, psi"}};
  for (const auto& [rho, factor] : columns) {
    table.header.insert(table.header.end(), {fmt::format("ρ = {}", rho), "FE"});
  }
  table.alignment.assign(table.header.size(), 'r');
  for (const PlateStep& step : table2) {
    std::vector<io::HtmlCell> row{fixed(step.pressure, 3)};
    const double load = 1e4 * step.pressure * plate_radius;
    for (const auto& [rho, factor] : columns) {
      row.insert(row.end(),
                 {fixed(factor * load / step.moduli[2], 3),
                  fixed(state_at(field, rho, 0.167).u_r * load / step_modulus(step, 0.3), 2)});
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

Finding thesis_table2(Bench& bench) {
  Finding finding{"Coronel-Ramirez, Table 2",
                  "The moduli follow from the loads and deflections by E = (π/2)(1 − ν²)pa/Δ.",
                  Basis::own_data};
  for (const std::size_t row : {0, 10}) {
    for (const std::size_t column : {0, 2}) {
      const PlateStep& step = table2[row];
      const double nu = table2_ratios[column];
      // Half the last digit of the pressure and of the deflection.
      const Estimate modulus = propagate(
          [nu](const auto& v) {
            return step_modulus({v[0], v[1]}, nu);
          },
          {{step.pressure, 5e-4}, {step.deflection, row == 0 ? 5e-5 : 5e-4}});
      finding.comparisons.push_back({fmt::format("E in psi, row {}, ν = {}", row + 1, nu),
                                     step.moduli[column], modulus, 0.5, step.moduli[column] / 10});
    }
  }
  finding.remark =
      "The amended values are a tenth of the printed ones. Table 3 inherits the factor.";
  finding.exhibits.tables = {corrected_table2(), corrected_table3(bench.smooth_punch(0.3).field)};
  return finding;
}

Finding thesis_chapter6(Bench& bench) {
  Finding finding{"Coronel-Ramirez, Chapter VI", "E = (π/2)(1 + ν²)pa/Δ."};
  for (const double nu : {0.3, 0.5}) {
    const Estimate settlement = bench.smooth_punch(nu).settlement;
    const Estimate printed = propagate(
        [nu](const auto& w) { return lab::as_printed::rigid_plate_modulus(1, 1, w[0], nu); },
        {settlement});
    finding.comparisons.push_back(
        against_truth(fmt::format("E over its true value at ν = {}", nu), printed, 1,
                      lab::rigid_plate_modulus(1, 1, settlement.value, nu)));
  }
  finding.amended_in = "Chapter IV, the coefficients below the formula, and Table 2";
  finding.remark = "The amended form has 1 − ν².";
  return finding;
}

const Registration thesis_plate_findings(131, "Coronel-Ramirez",
                                         {{"thesis-table2", thesis_table2},
                                          {"thesis-chapter6", thesis_chapter6}});

}  // namespace
}  // namespace platen::verification::findings
