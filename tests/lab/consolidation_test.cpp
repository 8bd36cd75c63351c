#include "platen/lab/methods/consolidation/cell.h"
#include "platen/lab/records/steps/drains.h"
#include "platen/models/triaxial.h"
#include "tests/lab/coverage.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

/// A virtual specimen of 50 by 100 mm with K = 10 MPa, under a back pressure of 300 kPa.
struct VirtualCell {
  Drains drains{true, true, true};
  double ratio = 0.3;
  bool is_rough = true;
  double biot_modulus = HUGE_VAL;
  std::vector<models::TriaxialStage> stages{{.cell_pressure = 450e3}, {.duration = 1e6}};

  static constexpr double bulk = 1e7;
  static constexpr double permeability = 1e-10;

  double cv() const { return permeability * 3 * bulk * (1 - ratio) / (1 + ratio) / 9810; }

  models::TriaxialResult solve() const {
    const models::Platen platen{is_rough ? models::Platen::Contact::rough
                                         : models::Platen::Contact::smooth};
    return models::solve(
        models::TriaxialCase{.diameter = 0.05,
                             .height = 0.1,
                             .material = models::Isotropic{3 * bulk * (1 - 2 * ratio), ratio},
                             .top = platen,
                             .bottom = platen,
                             .accuracy = {.tolerance = 1e-3},
                             .path = models::TriaxialPath{350e3, stages},
                             .water = models::Water{.back_pressure = 300e3},
                             .pores = {.permeability = permeability, .biot_modulus = biot_modulus},
                             .drains = drains});
  }

  /// `noise` is that of the strains.
  std::string log(const models::TriaxialResult& solved, double noise, unsigned seed = 1) const {
    std::mt19937 generator(seed);
    std::normal_distribution scatter;
    std::string text = fmt::format(
        "Diameter: 50 mm\nHeight: 100 mm\nPlatens: {}\nDrains: {}\nTime (s),q (Pa),Cell pressure "
        "(Pa),Back pressure (Pa),eps1 (-),Volumetric strain (-)\n",
        is_rough ? "rough" : "smooth", drains_name(drains));
    for (const models::TriaxialReading& row : solved.record) {
      text += fmt::format("{},{:.1f},{:.1f},300000,{:.8f},{:.8f}\n", row.time,
                          row.deviator + 50 * scatter(generator),
                          row.cell_pressure + 50 * scatter(generator),
                          row.axial_strain + noise * scatter(generator),
                          row.volumetric_strain + noise * scatter(generator));
    }
    return text;
  }

  std::string log() const { return log(solve(), 3e-6); }
};

ConsolidationResult consolidation_in(const std::string& log,
                                     const ConsolidationOptions& options = {}) {
  const AnyTest test = only_test(log);
  if (const auto* alone = std::get_if<ConsolidationRecord>(&test.record))
    return interpret_consolidation(*alone, options);
  const auto& record = std::get<TriaxialRecord>(test.record);
  const TriaxialResult result = interpret_triaxial(record);
  if (record.consolidation.steps.empty()) throw std::runtime_error("the log has no steps");
  const FollowingShear shear{record, result};
  return interpret_consolidation(record.consolidation, options, &shear);
}

std::string without(std::string text, std::string_view line) {
  return text.erase(text.find(line), line.size());
}

TEST(Drains, AreReadAsLaboratoriesWriteThem) {
  for (const auto& [text, name] :
       {std::pair("top,side", "top+side"), std::pair("Base + Radial", "bottom+side"),
        std::pair("both ends", "top+bottom"), std::pair("two-way", "top+bottom"),
        std::pair("ALL", "top+bottom+side"), std::pair("none", "none")}) {
    EXPECT_EQ(drains_name(parse_drains(text).value_or(Drains{})), name);
  }
  EXPECT_FALSE(parse_drains("top,sdie"));
  EXPECT_FALSE(parse_drains("drained"));
  const std::string table = without(VirtualCell{}.log(), "Drains: top+bottom+side\n");
  for (const char* lines :
       {"Drains: top, side\n", "Drainage: top, radial\n", "Drains: top, filter strips\n",
        "Drains: top\nSide drains: yes\n", "Drainage: top\nFilter strips: fitted\n",
        "Drains: radial\nTop drain: y\n", "Drains: top+side,Base drain: no\n",
        "Top Drain Used (y/n):,y\nBase Drain Used (y/n):,n\nSide Drains Used (y/n):,y\n"}) {
    const auto drains = std::get<ConsolidationRecord>(only_test(lines + table).record).drains;
    EXPECT_EQ(drains_name(drains.value_or(Drains{})), "top+side") << lines;
  }
  for (const char* lines :
       {"Drains: top, filter paper\n", "Drains: top\nSide drains: spiral\n",
        "Drains: all\nSide drains: no\n", "Drains: top, side: no\n", "Drains: both sides\n"}) {
    const AnyTest test = only_test(lines + table);
    EXPECT_FALSE(std::get<ConsolidationRecord>(test.record).drains) << lines;
    EXPECT_TRUE(mentions(test.provenance.warnings, "--drains")) << lines;
  }
  const CellStep step = consolidation_in(table).steps.at(0);
  EXPECT_TRUE(step.timing.casagrande.t50.known());
  for (const Estimate& result :
       {step.cv, step.casagrande_cv, step.permeability, step.gibson_henkel_time})
    EXPECT_TRUE(mentions({result.reason}, "--drains"));
}

TEST(CellConsolidation, UncoupledTheoryHalvesCvUnderSideDrains) {
  const VirtualCell cell{.drains = {.side = true}, .is_rough = false};
  const ConsolidationResult result = consolidation_in(cell.log(), {0.3, 0.1});
  const CellStep& step = result.steps.at(0);
  EXPECT_TRUE(holds(step.cv, cell.cv(), 0.02));
  EXPECT_TRUE(holds(step.permeability, cell.permeability, 0.02));
  EXPECT_TRUE(holds(step.bulk_modulus, cell.bulk, 0.01));
  // T50 is 0.0631 without coupling, and 0.1179 by De Leeuw's series.
  EXPECT_TRUE(holds(step.casagrande_cv, cell.cv() * 0.0631 / 0.1179, 0.03));
  // In steady shear the mean pore pressure lags by γw R²/(8 k K).
  const double time = 20 * 9810 * 0.025 * 0.025 / (8 * cell.permeability * cell.bulk);
  EXPECT_TRUE(holds(step.time_to_failure, time, 0.02));
  EXPECT_TRUE(holds(result.rate.strain_rate, 0.1 / time, 0.02));
  EXPECT_NEAR(step.gibson_henkel_time.value * step.casagrande_cv.value / (20 * 0.05 * 0.05 / 32), 1,
              0.005);
}

TEST(CellConsolidation, AnUnknownRatioWidensCvAndNotPermeability) {
  for (const double ratio : {0.1, 0.45}) {
    const VirtualCell cell{.ratio = ratio};
    const ConsolidationResult result = consolidation_in(cell.log());
    EXPECT_TRUE(holds(result.steps.at(0).cv, cell.cv(), 0.9));
    EXPECT_TRUE(holds(result.steps.at(0).permeability, cell.permeability, 0.2));
    EXPECT_TRUE(mentions(result.warnings, "--poissons-ratio"));
  }
}

TEST(CellConsolidation, CompressibleWaterWidensTheIntervals) {
  const VirtualCell cell{.biot_modulus = 1e8};
  const ConsolidationResult result = consolidation_in(cell.log(), {0.3});
  EXPECT_TRUE(holds(result.steps.at(0).cv, cell.cv(), 0.15));
  EXPECT_TRUE(holds(result.steps.at(0).permeability, cell.permeability, 0.25));
  EXPECT_TRUE(mentions(result.warnings, "may not be saturated"));
}

TEST(CellConsolidation, FindsRampsAndStepsOfEitherSign) {
  const VirtualCell cell{.stages = {{.cell_pressure = 450e3, .duration = 900},
                                    {.duration = 1e5},
                                    {.deviator = 60e3, .cell_pressure = 500e3},
                                    {.duration = 1e5},
                                    {.deviator = 0, .cell_pressure = 400e3},
                                    {.duration = 1e5}}};
  const ConsolidationResult result = consolidation_in(cell.log(), {0.3});
  ASSERT_EQ(result.steps.size(), 3U);
  for (const CellStep& step : result.steps) {
    EXPECT_TRUE(holds(step.cv, cell.cv(), 0.08));
    EXPECT_TRUE(holds(step.bulk_modulus, cell.bulk, 0.03));
    EXPECT_TRUE(holds(step.permeability, cell.permeability, 0.08));
  }
  EXPECT_TRUE(mentions({result.steps[0].casagrande_cv.reason}, "ramped"));
}

TEST(CellConsolidation, AVolumeGaugeMayStartAfreshInEachStep) {
  const VirtualCell cell{.stages = {{.cell_pressure = 450e3},
                                    {.duration = 1e5},
                                    {.cell_pressure = 550e3},
                                    {.duration = 1e5}}};
  models::TriaxialResult solved = cell.solve();
  std::erase_if(solved.record, [](const auto& row) {
    return std::fmod(row.time, 1e5) > 0 && std::fmod(row.time, 1e5) < 20;
  });
  for (models::TriaxialReading& row : solved.record) {
    if (row.cell_pressure > 500e3)
      row.volumetric_strain -= solved.stages[1].volumetric_strain.value;
  }
  const ConsolidationResult result = consolidation_in(cell.log(solved, 1e-7), {0.3});
  const double first = solved.stages[1].volumetric_strain.value;
  EXPECT_NEAR(result.steps.at(1).volumetric_strain.value, first / (1 - first), 1e-3 * first);
}

TEST(CellConsolidation, APorePressureThatLagsCastsDoubtOnADrainedBase) {
  const auto warnings_of = [](Drains drains) {
    std::string log =
        "Diameter: 50 mm\nHeight: 100 mm\nDrains: top+bottom\nTime (s),Cell pressure (Pa),Pore "
        "pressure (Pa),Volumetric strain (-)\n";
    for (const models::TriaxialReading& row : VirtualCell{drains}.solve().record)
      log += fmt::format("{},{},{:.0f},{:.8f}\n", row.time, row.cell_pressure,
                         300e3 + row.pore_pressure, row.volumetric_strain);
    return only_test(log).provenance.warnings;
  };
  EXPECT_TRUE(mentions(warnings_of({.top = true}), "the base is no drain"));
  EXPECT_FALSE(mentions(warnings_of({.top = true, .bottom = true}), "the base is no drain"));
}

TEST(CellConsolidation, CountsFromTheOpeningOfTheValve) {
  const VirtualCell cell;
  models::TriaxialResult solved = cell.solve();
  std::vector<models::TriaxialReading>& record = solved.record;
  std::erase_if(record, [](const auto& row) { return row.time > 0 && row.time < 10; });
  for (std::size_t i = 2; i < record.size(); ++i) record[i].time += 600;
  for (int minute = 10; minute > 0; --minute) {
    record.insert(record.begin() + 2, record[1]);
    record[2].time = 60 * minute - 15;
  }
  EXPECT_TRUE(
      holds(consolidation_in(cell.log(solved, 3e-6), {0.3}).steps.at(0).cv, cell.cv(), 0.05));
}

TEST(CellConsolidation, TakesItsRatioFromShearThatWasSlowEnough) {
  VirtualCell cell;
  cell.stages.push_back({.deviator = 100e3, .duration = 1e6});
  const ConsolidationResult slow = consolidation_in(cell.log());
  EXPECT_TRUE(holds(slow.poissons_ratio, 0.3, 0.1));
  EXPECT_TRUE(holds(slow.steps.at(0).cv, cell.cv(), 0.08));
  EXPECT_FALSE(mentions(slow.warnings, "too fast"));

  cell.stages.back().duration = 1000;
  const ConsolidationResult fast = consolidation_in(cell.log());
  EXPECT_TRUE(mentions(fast.warnings, "too fast"));
  EXPECT_TRUE(holds(fast.steps.at(0).cv, cell.cv(), 0.6));
}

TEST(CellConsolidation, ShearInTheTimeToFailureLeavesATwentiethOfThePorePressure) {
  VirtualCell cell{.drains = {true}};
  const Estimate time = consolidation_in(cell.log(), {0.3}).steps.at(0).time_to_failure;
  const auto pressure_after = [&](double duration) {
    cell.stages = {{.deviator = 100e3, .duration = duration}};
    return cell.solve().mean_pore_pressure.value;
  };
  EXPECT_TRUE(
      holds({pressure_after(time.value) / pressure_after(1e-3), 0.05 * time.error / time.value},
            0.05, 0.03));
}

TEST(CellConsolidation, IntervalsCoverTheTruthOfNoisyVirtualTests) {
  CoverageTally tally;
  unsigned seed = 0;
  for (const VirtualCell& cell : {VirtualCell{}, VirtualCell{.drains = {true}},
                                  VirtualCell{.drains = {.side = true}, .is_rough = false}}) {
    const models::TriaxialResult solved = cell.solve();
    for (int i = 0; i < case_count(60) / 3; ++i) {
      const CellStep step =
          consolidation_in(cell.log(solved, i % 2 == 0 ? 1e-4 : 2e-5, ++seed), {0.3}).steps.at(0);
      tally.add("Corrected cv", step.cv, cell.cv());
      tally.add("Permeability", step.permeability, cell.permeability);
      tally.add("K", step.bulk_modulus, cell.bulk);
      tally.add("Casagrande t50", step.timing.casagrande.t50, solved.t50.value);
      tally.add("Taylor t90", step.timing.taylor.t90, solved.t90.value);
    }
  }
  tally.expect(0.95, 0.15);
}

}  // namespace
}  // namespace platen::lab
