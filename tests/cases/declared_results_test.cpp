// What must hold of every result under every load. The results come from their declarations, and
// the inputs' units from the keys, so a new one of either is covered without being listed here.

#include <gtest/gtest.h>

#include <algorithm>
#include <numbers>
#include <set>

#include "platen/cases/cross_check.h"
#include "platen/reports/solve/json.h"
#include "tests/cases/loadings.h"

namespace platen::cases::test {
namespace {

using solver::Estimate;

/// Other units of length, stress and time. Powers of two leave a solution's digits as they are.
double factor_for(io::Dimension dimension) {
  constexpr double metre = 4;
  constexpr double pascal = 32;
  constexpr double second = 0.125;
  using enum io::Dimension;
  const std::map<io::Dimension, double> factors{{ratio, 1},
                                                {angle, 1},
                                                {length, metre},
                                                {area, metre * metre},
                                                {volume, metre * metre * metre},
                                                {force, pascal * metre * metre},
                                                {stress, pascal},
                                                {stress_gradient, pascal / metre},
                                                {stiffness, pascal * metre},
                                                {time, second},
                                                {velocity, metre / second},
                                                {diffusivity, metre * metre / second}};
  return factors.at(dimension);
}

Solved solve_scaled(const Case& input,
                    const std::function<double(const std::string&, io::Dimension)>& factor) {
  Settings settings;
  for (auto [path, value] : input.input) {
    if (double* number = std::get_if<double>(&value))
      *number *= factor(path, find_key(key_tables(input.model), path, "").dimension);
    settings.entries[path] = {value};
  }
  return solve_case(read_case(settings));
}

/// Whether `a` times the factor is `b`, within both errors. Undefined values must be so in both.
bool is_multiple(const Estimate& a, double factor, const Estimate& b) {
  if (!a.is_defined() || !b.is_defined()) return a.is_defined() == b.is_defined();
  return std::abs(factor * a.value - b.value) <=
         std::abs(factor) * a.error + b.error + 1e-12 * std::abs(b.value);
}

Estimate result_of(const Solved& solved, std::string_view name) {
  const NamedResults every = every_result(solved);
  const auto found = std::ranges::find(every, name, &NamedResult::name);
  return found != every.end() ? found->estimate : Estimate{};
}

TEST(DeclaredResults, AreAllGivenByTheseCases) {
  std::set<std::pair<std::size_t, std::string>> seen;
  for (const auto& [input, solved] : solved_loadings()) {
    for (const NamedResult& result : every_result(solved)) {
      if (result.estimate.is_defined()) seen.emplace(input.model.index(), result.name);
    }
  }
  for (const auto& [word, model] : model_key().values) {
    const auto declared = [](const auto& any) { return name_results(any, decltype(solve(any)){}); };
    for (const NamedResult& result : std::visit(declared, model))
      EXPECT_TRUE(seen.contains({model.index(), result.name})) << word << ": " << result.name;
  }
  for (const NamedResult& result : name_probe({}, {}, true, true)) {
    const std::string name = "probe.0." + result.name;
    EXPECT_TRUE(seen.contains({0, name}) || seen.contains({1, name})) << name;
  }
  EXPECT_GE(solved_loadings().size(), 70U);
}

TEST(DeclaredResults, ScaleAsTheirUnitsSay) {
  for (const auto& [input, solved] : solved_loadings()) {
    SCOPED_TRACE(reports::input_json(input));
    const NamedResults scaled = every_result(solve_scaled(
        input, [](const std::string&, io::Dimension dimension) { return factor_for(dimension); }));
    const NamedResults own = every_result(solved);
    ASSERT_EQ(own.size(), scaled.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
      EXPECT_TRUE(
          is_multiple(own[i].estimate, factor_for(own[i].measure.dimension), scaled[i].estimate))
          << own[i].name << ": " << own[i].estimate.value << " became " << scaled[i].estimate.value;
    }
  }
}

// With the test above, this fixes how they scale with the modulus too.
TEST(DeclaredResults, OfALinearCaseDoubleWithTheLoadOrStay) {
  for (const auto& [input, solved] : solved_loadings()) {
    if (!problem_of(input)) continue;
    SCOPED_TRACE(reports::input_json(input));
    const NamedResults doubled =
        every_result(solve_scaled(input, [](const std::string& path, io::Dimension) {
          return path.starts_with("load.") ? 2 : 1;
        }));
    auto other = doubled.begin();
    for (const auto& [name, measure, estimate, remark, definition, applies, is_tabulated] :
         every_result(solved)) {
      const Estimate twice = other++->estimate;
      // That compares the load's stresses with those of the ground's weight.
      if (name.ends_with("mobilised_strength")) continue;
      const io::Dimension dimension = measure.dimension;
      const bool may_stay = dimension != io::Dimension::force;
      const bool may_double = dimension != io::Dimension::stiffness &&
                              (dimension != io::Dimension::ratio || measure.is_in_percent);
      EXPECT_TRUE((may_stay && is_multiple(estimate, 1, twice)) ||
                  (may_double && is_multiple(estimate, 2, twice)))
          << name;
    }
  }
}

/// Over the side, by the midpoint rule.
double mean_radial_strain(const models::TriaxialCase& specimen, const models::Field& field) {
  constexpr int points = 400;
  const double radius = specimen.diameter / 2;
  double sum = 0;
  for (int i = 0; i < points; ++i)
    sum -= field.at({radius, specimen.height * (i + 0.5) / points})->u_r;
  return sum / points / radius;
}

void expect_relatives(const models::TriaxialCase& specimen, const Solved& solved) {
  const auto result = [&](std::string_view name) { return result_of(solved, name); };
  const double rim = specimen.diameter / 2 *
                     (specimen.has_large_strain ? 1 - result("radial_strain_end").value : 1);
  EXPECT_TRUE(is_multiple(result("axial_stress"), std::numbers::pi * rim * rim, result("force")));

  // At large strain the strains do not add up, and the ends do not follow platens that part.
  const double strain = result("axial_strain").value;
  if (!specimen.has_large_strain && !(result("gap").value > 0)) {
    EXPECT_NEAR(result("volumetric_strain").value,
                strain + 2 * mean_radial_strain(specimen, solved.outcome.field), 1e-4 * strain);
  }
  if (result("eta").is_defined() && !is_stress_dependent(specimen) && !specimen.water) {
    const double modulus = models::elastic_constants(specimen.material).vertical_modulus;
    EXPECT_NEAR(result("eta").value * result("apparent_modulus").value / modulus, 1, 1e-9);
  }
  if (result("local_eta").is_defined()) {
    EXPECT_NEAR(result("local_eta").value * strain / result("eta").value,
                result("local_axial_strain").value, 1e-9 * strain);
  }
  if (specimen.path && !seeps(specimen.water)) {
    EXPECT_TRUE(is_multiple(result("stage.0.axial_strain"), 1, result("axial_strain")));
    EXPECT_TRUE(is_multiple(result("stage.0.volumetric_strain"), 1, result("volumetric_strain")));
  }
}

void expect_relatives(const models::PunchCase& punch, const Solved& solved) {
  const auto result = [&](std::string_view name) { return result_of(solved, name); };
  const double area = std::numbers::pi * punch.diameter * punch.diameter / 4;
  EXPECT_NEAR(result("pressure").value * area / result("force").value, 1, 1e-9);
  if (punch.until_collapse) {
    EXPECT_TRUE(is_multiple(result("limit_pressure"), 1, result("pressure")));
    return;
  }
  EXPECT_NEAR(result("stiffness").value * result("settlement").value / result("force").value, 1,
              1e-9);
  EXPECT_NEAR(solved.outcome.field.at({0, 0})->u_z / result("settlement").value, 1, 1e-4);
}

TEST(DeclaredResults, AgreeWithTheirRelatives) {
  for (const SolvedCase& one : solved_loadings()) {
    SCOPED_TRACE(reports::input_json(one.input));
    std::visit([&](const auto& model) { expect_relatives(model, one.solved); }, one.input.model);
  }
}

TEST(DeclaredResults, HaveABudgetThatAddsUpToTheirError) {
  for (const auto& [input, solved] : solved_loadings()) {
    SCOPED_TRACE(reports::input_json(input));
    for (const NamedResult& result : every_result(solved)) {
      if (!result.estimate.is_defined()) continue;
      EXPECT_DOUBLE_EQ(result.estimate.budget.total(), result.estimate.error) << result.name;
    }
  }
}

TEST(DeclaredResults, AreEachComparedByTheCrossCheck) {
  const Solved solved = solve_case(load_case(
      {"case",
       {"model=triaxial", "tolerance=1e-3", "specimen.diameter=50 mm", "specimen.height=60 mm",
        "material.youngs_modulus=20 MPa", "material.poissons_ratio=0.3", "platens.contact=coulomb",
        "platens.friction_coefficient=0.2", "load.axial_strain=0.004"},
       ""}));
  const auto differing = [&](const Solved& other) {
    Solved own = solved;
    compare_engines(own, other);
    return own.cross_check->differing;
  };
  for (std::size_t i = 0; i < solved.results.size(); ++i) {
    Solved other = solved;
    other.results[i].estimate.value += 1e9;
    EXPECT_EQ(differing(other), Keys{solved.results[i].name});
  }
  Solved other = solved;
  other.outcome.tractions[3].shear.value += 1e9;
  EXPECT_EQ(differing(other), Keys{"traction.3.shear"});
}

}  // namespace
}  // namespace platen::cases::test
