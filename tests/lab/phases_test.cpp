#include <fmt/format.h>

#include <numbers>

#include "platen/lab/methods/triaxial.h"
#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

using enum PhaseKind;

/// Rows that go from corner to corner in even steps. The first number of a corner is how many.
std::string ramps(const std::vector<std::vector<double>>& corners) {
  std::string text;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const std::vector<double>& from = corners[k == 0 ? 0 : k - 1];
    for (int i = 1; i <= corners[k][0]; ++i) {
      std::vector<double> row;
      for (std::size_t j = 1; j < from.size(); ++j)
        row.push_back(std::lerp(from[j], corners[k][j], i / corners[k][0]));
      text += fmt::format("{:.9g}\n", fmt::join(row, ","));
    }
  }
  return text;
}

struct Interpreted {
  AnyTest test;
  TriaxialRecord record;
  TriaxialResult result;

  explicit Interpreted(const std::string& text, ReadOptions options = {}) {
    options.platens = Platens::smooth;
    test = only_test(text, options);
    record = std::get<TriaxialRecord>(test.record);
    result = interpret_triaxial(record);
    mark_unloadings(result, test.raw);
  }

  std::vector<PhaseKind> kinds() const {
    std::vector<PhaseKind> all;
    all.reserve(test.raw.phases.size());
    for (const Phase& phase : test.raw.phases) all.push_back(phase.kind);
    return all;
  }
  void expect(double peak, double secant) const {
    EXPECT_NEAR(result.peak_deviator.value, peak, 1e-6 * peak);
    EXPECT_NEAR(result.secant_modulus_50.value, secant, 1e-6 * secant);
  }
};

const std::string cell_header =
    "eps1 (%),epsv (%),q (kPa),cell pressure (kPa),pore pressure (kPa)\n";

/// Shear is in rows 72 to 112, at 40 MPa.
const std::string whole_log = cell_header + ramps({{11, 0, 0, 0, 0, 0},
                                                   {10, 1, 0, 0, 0, 0},
                                                   {20, 1, 0, 0, 210, 200},
                                                   {30, 2, 3, 0, 300, 200},
                                                   {40, 2.5, 3.2, 200, 300, 200},
                                                   {20, 2.25, 3.1, 0, 300, 200},
                                                   {10, 2.2, 3, 0, 0, 0}});

TEST(Phases, AreFoundInAWholeLog) {
  const Interpreted found(whole_log);
  EXPECT_EQ(found.kinds(), (std::vector{idle, seating, saturation, isotropic_consolidation,
                                        drained_shear, unloading}));
  EXPECT_EQ(found.test.raw.rows.at(found.test.raw.phases.at(4).first), 72U);
  found.expect(200e3, 40e6);
  EXPECT_DOUBLE_EQ(found.result.cell_pressure.value, 100e3);
  EXPECT_NEAR(found.result.cycles.at(0).unload_reload_modulus.value, 80e6, 1);
  // Farzin's strain leaves out the ram's travel, and is scaled from 90 kPa to all 100.
  EXPECT_NEAR(found.record.cell_strain.value, 0.01 / 0.9, 1e-9);
}

TEST(Phases, GiveWayToTheUsersRows) {
  Interpreted(whole_log, {.rows = RowRange{82, 102}}).expect(150e3, 40e6);
  EXPECT_TRUE(is_refused(whole_log, "they are in rows 2 to 142", {.rows = RowRange{500, 600}}));
}

TEST(Phases, LeaveAMereWaitInTheRecord) {
  const Interpreted found("eps1 (%),q (kPa)\n" + ramps({{30, 0, 0}, {40, 1, 200}}));
  EXPECT_EQ(found.kinds(), (std::vector{idle, shear}));
  EXPECT_EQ(found.record.deviator.size(), 70U);  // So readings keep the numbers that users know.
}

TEST(Phases, TellAnisotropicConsolidationFromShear) {
  const Interpreted undrained(cell_header + ramps({{1, 0, 0, 0, 300, 200},
                                                   {20, 2, 0.8, 60, 300, 200},
                                                   {40, 2.4, 0.8, 140, 300, 240},
                                                   {20, 5, 0.8, 140, 300, 250}}));
  EXPECT_EQ(undrained.kinds(), (std::vector{anisotropic_consolidation, undrained_shear}));
  undrained.expect(140e3, 20e6);

  const Interpreted ray(
      cell_header +
      ramps({{1, 0, 0, 0, 210, 200}, {20, 2, 2, 90, 300, 200}, {40, 2.5, 2.2, 290, 300, 200}}));
  EXPECT_EQ(ray.kinds(), (std::vector{anisotropic_consolidation, drained_shear}));
  ray.expect(290e3, 40e6);

  const Interpreted held(cell_header + ramps({{1, 0, 0, 0, 300, 200},
                                              {20, 1, 0.5, 80, 300, 200},
                                              {20, 1.2, 0.6, 80, 300, 200},
                                              {40, 1.7, 0.8, 280, 300, 200}}));
  held.expect(280e3, 40e6);
  EXPECT_TRUE(mentions(held.test.provenance.warnings, "if it was shear, give --rows"));
}

TEST(Phases, KeepTheStagesOfAMultiStageTestTogether) {
  const Interpreted found(
      "eps1 (%),q (kPa),sigma3 (kPa)\n" +
      ramps({{1, 0, 0, 50}, {30, 0.5, 100, 50}, {10, 0.55, 100, 200}, {30, 1.2, 400, 200}}));
  EXPECT_TRUE(found.result.is_staged);
  found.expect(400e3, 20e6);
}

TEST(Phases, JudgeDrainageByTheSizeOfTheEvidence) {
  const auto read = [](double volume, double pore) {
    return only_test(cell_header +
                     ramps({{1, 0, 0, 0, 500, 200}, {50, 10, volume, 300, 500, 200 + pore}}));
  };
  const auto drainage = [&](double volume, double pore) {
    return std::get<TriaxialRecord>(read(volume, pore).record).drainage;
  };
  EXPECT_EQ(drainage(0.03, 140), Drainage::undrained);
  EXPECT_EQ(drainage(3, 4), Drainage::drained);
  EXPECT_TRUE(read(3, 4).provenance.warnings.empty());
  EXPECT_TRUE(mentions(read(1, 60).provenance.warnings, "the drainage is in doubt"));
  const std::string mislabelled = "Drainage: drained\n" + cell_header +
                                  ramps({{1, 0, 0, 0, 500, 200}, {50, 10, 0, 300, 500, 340}});
  EXPECT_TRUE(mentions(only_test(mislabelled).provenance.warnings, "looks undrained"));
}

TEST(Phases, GiveTheSizeAtShear) {
  // Consolidation takes 2 mm and 12 cm³. The volume then stays, so only the height changes the
  // area.
  const double volume = std::numbers::pi / 4 * 50 * 50 * 100 - 12e3;
  const double force = 0.2 * volume / (98 - 0.49);
  const std::string rows =
      "shortening (mm),volume change (cm3),force (N),sigma3 (kPa),u (kPa)\n" +
      ramps({{1, 0, 0, 0, 110, 100}, {20, 2, 12, 0, 200, 100}, {20, 2.49, 12, force, 200, 160}});
  const ReadOptions corrected{.area = AreaRule::corrected};
  const Interpreted found("Diameter: 50 mm\nHeight: 100 mm\n" + rows, corrected);
  EXPECT_NEAR(found.record.height.value_or(0), 0.098, 1e-12);
  EXPECT_NEAR(found.result.peak_deviator.value, 200e3, 0.01);
  EXPECT_NEAR(found.result.strain_at_peak.value, 0.005, 1e-12);

  ReadOptions given{.diameter = 0.05, .height = 0.1};
  EXPECT_EQ(Interpreted(rows, given).record.height, 0.1);
  EXPECT_TRUE(mentions(only_test(rows, given).provenance.warnings, "--size-at start"));
  given.is_size_initial = true;
  EXPECT_NEAR(Interpreted(rows, given).record.height.value_or(0), 0.098, 1e-12);
  EXPECT_EQ(
      Interpreted("Diameter: 50 mm\nHeight: 100 mm\nHeight after consolidation: 97 mm\n" + rows)
          .record.height,
      0.097);
}

TEST(Gauges, AreMendedWhereTheyAreZeroedOrJump) {
  const std::string header = "eps1 (%),q (MPa)\n";
  const std::vector<std::pair<std::string, std::string>> logs{
      {"set to zero at row 10", ramps({{8, 0.7, 0}, {1, 0, 0}, {40, 0.2, 60}})},
      {"set to zero at row 13", ramps({{1, 0, 0}, {10, 0.05, 15}, {1, 0, 16.5}, {29, 0.145, 60}})},
      {"jumps at row 13", ramps({{1, 0, 0}, {10, 0.05, 15}, {1, 0.355, 16.5}, {29, 0.5, 60}})},
      {"deviator has a spike at row 13",
       ramps({{1, 0, 0}, {10, 0.05, 15}, {1, 0.055, 500}, {1, 0.06, 18}, {28, 0.2, 60}})},
      {"deviator is set to zero",
       ramps({{1, 0, 0}, {10, 0.05, 15}, {1, 0.055, 0}, {29, 0.2, 43.5}})},
      {"has a spike", ramps({{1, 0, 0}, {30, 0.15, 45}, {1, 0, 0}, {1, 0.16, 48}, {8, 0.2, 60}})},
      {"shoots up after failure",
       ramps({{1, 0, 0}, {40, 0.2, 60}, {2, 0.3, 10}, {10, 0.5, 8}, {6, 0.53, 150}})}};
  for (const auto& [warning, rows] : logs) {
    SCOPED_TRACE(warning);
    const Interpreted found(header + rows);
    found.expect(60e6, 30e9);
    EXPECT_TRUE(mentions(found.test.provenance.warnings, warning));
  }
  EXPECT_TRUE(mentions(only_test(header + logs[2].second, {.rows = RowRange{}}).provenance.warnings,
                       "left as it is"));
}

TEST(Gauges, AreLeftAloneWhereTheSpecimenIsTheCause) {
  const std::vector<std::string> logs{
      ramps({{1, 0, 0}, {10, 0.05, 15}, {1, 0.125, 37.5}, {15, 0.2, 60}}),  // a gap
      ramps({{1, 0, 0}, {30, 0.15, 45}, {1, 0.05, 15}, {30, 0.2, 60}}),     // a quick loop
      ramps({{1, 0, 0}, {40, 0.2, 60}, {1, 0.6, 10}, {10, 0.65, 9}}),       // rupture
      ramps({{1, 0, 0}, {8, 0.12, 36}, {10, 0.5, 20}, {60, 4, 60}, {10, 4.5, 60}})};  // recovery
  for (const std::string& rows : logs) {
    const Interpreted found("eps1 (%),q (MPa)\n" + rows);
    found.expect(60e6, 30e9);
    EXPECT_EQ(found.test.provenance.warnings.size(), 1U) << rows;  // That of the cell pressure.
  }
}

TEST(Gauges, AreLeftAloneInShortCyclesAndWhereReadingsThinOut) {
  const std::string header = "eps1 (%),q (kPa),cell pressure (kPa)\n";
  for (const int rest : {0, 20}) {
    std::string cycles = header;
    for (int i = 0; i <= 10 * (8 + rest); ++i) {
      const double q =
          50 * std::pow(std::sin(std::numbers::pi * std::min(i % (8 + rest), 8) / 8), 2);
      cycles += fmt::format("{:.9g},{:.9g},100\n", q / 800, q);
    }
    const Interpreted found(cycles);
    ASSERT_EQ(found.result.cycles.size(), 10U) << rest;
    EXPECT_NEAR(found.result.cycles[4].youngs_modulus.value, 80e6, 1e3);
  }
  const Interpreted loop(header + ramps({{1, 0, 0, 100},
                                         {20, 1, 200, 100},
                                         {1, 0.8, 20, 100},
                                         {1, 1, 200, 100},
                                         {20, 3, 300, 100}}));
  ASSERT_EQ(loop.result.cycles.size(), 1U);
  EXPECT_NEAR(loop.result.cycles[0].unload_reload_modulus.value, 90e6, 1e3);
  Interpreted(header + ramps({{1, 0, 0, 100}, {100, 0.5, 25, 100}, {10, 5.5, 275, 100}}))
      .expect(275e3, 5e6);
  Interpreted(header +
              ramps({{1, 0, 0, 100}, {40, 1, 200, 100}, {1, 2, 250, 100}, {8, 10, 290, 100}}))
      .expect(290e3, 20e6);
}

TEST(Phases, KeepTheLastStepOfDeadWeights) {
  std::vector<std::vector<double>> corners{{1, 0, 0, 100}};
  for (int q = 30; q <= 180; q += 30) {
    const double strain = q / 300.0 / (1 - q / 210.0);
    corners.insert(corners.end(), {{1, 0.9 * strain, 1.0 * q, 100}, {7, strain, 1.0 * q, 100}});
  }
  EXPECT_EQ(Interpreted("eps1 (%),q (kPa),cell pressure (kPa)\n" + ramps(corners))
                .result.peak_deviator.value,
            180e3);
}

TEST(Phases, KeepUndrainedSandWholeThroughItsQuasiSteadyState) {
  const Interpreted found("eps1 (%),q (kPa),cell pressure (kPa),pore pressure (kPa)\n" +
                          ramps({{1, 0, 0, 300, 200},
                                 {10, 0.1, 40, 300, 215},
                                 {20, 2, 30, 300, 285},
                                 {30, 4, 30, 300, 288},
                                 {60, 15, 300, 300, 160}}));
  EXPECT_NEAR(found.result.cell_pressure.value, 100e3, 1);
}

TEST(Phases, TakeSnapBackForFailure) {
  const Interpreted found("eps1 (%),q (MPa)\n" +
                          ramps({{1, 0, 0}, {50, 0.5, 50}, {6, 0.4, 15}, {40, 1.2, 15}}));
  EXPECT_TRUE(found.result.cycles.empty());
  EXPECT_NEAR(found.result.recommended.youngs_modulus.value, 10e9, 1e6);
}

TEST(Phases, WarnOfALoadOnARamThatIsStillTravelling) {
  const Interpreted found("eps1 (%),q (kPa),cell pressure (kPa)\n" +
                          ramps({{1, 0, 50, 400}, {10, 1, 50, 400}, {30, 2, 250, 400}}));
  EXPECT_TRUE(mentions(found.test.provenance.warnings, "the peak is out by 25 %"));
}

TEST(Phases, SeeDilationAfterThePeakAsDrainage) {
  EXPECT_EQ(only_triaxial(
                "eps1 (%),q (kPa),epsv (%)\n0,0,0\n1,330,0\n2,290,-0.7\n3,260,-1.5\n4,240,-2.2\n")
                .drainage,
            Drainage::drained);
}

TEST(Pressures, CountAnExcessFromTheBackPressure) {
  const std::string rows = ramps({{1, 0, 0, 0}, {20, 1, 200, 50}});
  const std::string facts = "Cell pressure: 400 kPa\nBack pressure: 300 kPa\n";
  for (const char* heading : {"Excess pore pressure (kPa)", "Δu (kPa)"}) {
    const Interpreted found(fmt::format("{}eps1 (%),q (kPa),{}\n{}", facts, heading, rows));
    EXPECT_NEAR(found.result.cell_pressure.value, 100e3, 1) << heading;
  }
}

TEST(Plates, AreToldFromSpecimensAndFromTheirJacks) {
  const std::string jack =
      "Diameter: 300 mm\nPressure (bar),Load (kN),Settlement (mm)\n0,0,0\n60,10,1\n120,20,2\n";
  EXPECT_TRUE(is_refused(jack, "may be the jack's"));
  EXPECT_NEAR(std::get<PlateRecord>(only_test(jack, with_columns({"force=Load"})).record)
                  .steps.back()
                  .pressure,
              20e3 / (std::numbers::pi * 0.15 * 0.15), 1e-6);
  EXPECT_NO_THROW(only_triaxial(
      "Diameter: 38 mm\nHeight: 76 mm\nLoad (N),Displacement (mm),Radial displacement (mm)\n" +
      ramps({{1, 0, 0, 0}, {20, 200, 1, 0.1}})));
}

TEST(Blocks, OfAPlateTestAreJoinedAndFirstReadingsAreNoSummary) {
  const std::string header = "Load (kN),Settlement (mm)\n";
  const AnyTest plate =
      only_test("Diameter: 300 mm\nFirst loading\n" + header + ramps({{1, 0, 0}, {6, 36, 2.4}}) +
                "\nUnloading\n" + header + "18,2.2\n9,2\n0,1.5\n\nSecond loading\n" + header +
                ramps({{1, 6, 1.7}, {4, 30, 2.5}}));
  EXPECT_EQ(std::get<PlateRecord>(plate.record).steps.back().settlement, 2.5e-3);
  const std::string paged = "Time (s),eps1 (%),q (kPa)\n";
  Interpreted("Diameter: 38 mm\nHeight: 76 mm\n" + paged + "0,0,0\n1,0.1,40\n2,0.2,80\n\nPage 2\n" +
              paged + ramps({{1, 3, 0.3, 120}, {20, 23, 2.3, 200}}))
      .expect(200e3, 40e6);
}

TEST(Blocks, OfOneTestAreJoined) {
  const std::string header = "time (s),eps1 (%),q (kPa)\n";
  const std::string start = header + ramps({{1, 0, 0, 0}, {20, 20, 0.5, 100}});
  Interpreted(start + "Extremes\nq (kPa),eps1 (%)\n0,0\n200,1\n" + header +
              ramps({{0, 20, 0.5, 100}, {20, 40, 1, 200}}))
      .expect(200e3, 20e6);
  // The clock and the gauge start again, under load.
  Interpreted(start + header + ramps({{1, 0, 0, 100}, {20, 20, 0.5, 200}})).expect(200e3, 20e6);
  EXPECT_EQ(read_any_lab_bytes(start + start, "", {}).tests.size(), 2U);

  const Interpreted staged(
      "Diameter: 50 mm\nHeight: 100 mm\nConsolidation\ntime (s),volume change (cm3),sigma3 "
      "(kPa)\n" +
      ramps({{1, 0, 0, 10}, {20, 20, 6, 100}}) + "Shear\nshortening (mm),q (kPa),sigma3 (kPa)\n" +
      ramps({{1, 0, 0, 100}, {20, 1, 200, 100}}));
  EXPECT_NEAR(staged.record.height.value_or(0), 0.1 * std::cbrt(1 - 6 / (std::numbers::pi * 62.5)),
              1e-9);
}

TEST(OtherTests, AreNamedAsWhatTheyAre) {
  std::string doubling = "0,0\n";
  std::string with_voids;
  for (int step = 0; step < 8; ++step)
    doubling += fmt::format("{},{}\n", 12.5 * (1 << step), 0.3 + 0.2 * step * step);
  for (int i = 0; i < 40; ++i)
    with_voids += fmt::format("{},{},{}\n", 10 * i, 0.1 * i, 1 - 0.002 * i);
  for (const std::string& file :
       {"Vertical stress (kPa),Vertical strain (%)\n" + doubling,
        "Diameter: 75 mm\nHeight: 20 mm\nPressure (kPa),Settlement (mm)\n" + doubling,
        "sigma1 (kPa),eps1 (%),Void ratio\n" + with_voids}) {
    EXPECT_TRUE(std::holds_alternative<OedometerRecord>(only_test(file).record)) << file;
  }
  EXPECT_TRUE(is_refused("Diameter: 75 mm\nPressure (kPa),Settlement (mm)\n" + doubling,
                         "oedometer test, whose settlement needs the specimen's height"));
  EXPECT_TRUE(
      is_refused("Vertical stress (kPa),Void ratio\n" + doubling, "must be positive and fall"));
  EXPECT_NO_THROW(
      only_triaxial("sigma1 (kPa),eps1 (%),Void ratio\n" + with_voids, {.rows = RowRange{}}));

  EXPECT_TRUE(is_refused(cell_header + ramps({{1, 0, 0, 0, 210, 200}, {40, 2, 6, 3, 300, 200}}),
                         "isotropic consolidation (rows 2 to 42)"));
  EXPECT_TRUE(is_refused(cell_header + ramps({{1, 0, 0, 0, 300, 290}, {40, 2, 6, 0, 300, 200}}),
                         "isotropic consolidation"));
  EXPECT_TRUE(is_refused(cell_header + ramps({{1, 0, 0, 0, 210, 200}, {40, 4, 5, 150, 400, 200}}),
                         "anisotropic consolidation"));
}

}  // namespace
}  // namespace platen::lab
