// Public files as laboratories saved them. They have no licence to be copied, so they are read from
// a folder beside the project, and these tests are skipped without it.

#include "platen/lab/methods/plate.h"
#include "platen/lab/methods/triaxial.h"
#include "tests/lab/helpers.h"
#include "tests/support/command.h"

namespace platen::lab {
namespace {

class RealFiles : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(folder_)) GTEST_SKIP() << folder_ << " is absent";
  }
  AnyLabFile read(const char* name, const ReadOptions& options = {}) const {
    return read_any_lab_file(folder_ / name, options);
  }

  static TriaxialResult result_of(const AnyLabFile& file, std::size_t i = 0) {
    return interpret_triaxial(std::get<TriaxialRecord>(file.tests.at(i).record));
  }

 private:
  std::filesystem::path folder_ = test::source_path("../shared/lab-files");
};

TEST_F(RealFiles, KarlsruheSand) {
  const TriaxialResult loose = result_of(read("kfs_TMD1.dat"));
  EXPECT_NEAR(loose.peak_deviator.value, 128.04e3, 5);
  EXPECT_NEAR(loose.secant_modulus_50.value, 4.13e6, 5e3);
  EXPECT_NEAR(loose.cell_pressure.value, 50.6e3, 50);
  EXPECT_TRUE(loose.cycles.empty());
  const TriaxialResult dense = result_of(read("kfs_TMD22.dat"));
  EXPECT_NEAR(dense.peak_deviator.value, 410.5e3, 50);
  EXPECT_NEAR(dense.secant_modulus_50.value, 32.9e6, 5e4);
  EXPECT_TRUE(dense.cycles.empty());
  const AnyLabFile bare = read("kfs_TMD10.dat");
  EXPECT_NEAR(result_of(bare).secant_modulus_50.value, 35.0e6, 5e4);
  EXPECT_TRUE(mentions(bare.tests[0].provenance.warnings, "assumed kPa"));
}

TEST_F(RealFiles, Sandstone) {
  const char* const name = "ut_Triaxial-1500psi-raw.dat";
  EXPECT_TRUE(mentions(read(name).errors, "--column"));
  const TriaxialResult result =
      result_of(read(name, with_columns({"axial_strain=Ex", "radial_strain=Ey"})));
  EXPECT_NEAR(result.peak_deviator.value, 116.1e6, 5e4);
  EXPECT_NEAR(result.secant_modulus_50.value, 20.9e9, 5e7);
  ASSERT_EQ(result.cycles.size(), 2U);
  EXPECT_NEAR(result.cycles[0].from_deviator.value, 27.6e6, 5e4);
  EXPECT_NEAR(result.cycles[1].from_deviator.value, 37.4e6, 5e4);
  for (const Cycle& cycle : result.cycles) {
    EXPECT_GT(cycle.youngs_modulus.error, 0.05 * cycle.youngs_modulus.value);
    EXPECT_GT(cycle.poissons_ratio.error, 0.05);
  }
}

TEST_F(RealFiles, Shale) {
  const char* const name = "ut_Mancos_Unconf100_PL7.dat";
  ReadOptions options = with_columns({"shortening=Xa", "diameter_change=Ya"});
  EXPECT_TRUE(mentions(read(name, options).errors, "--diameter and --height"));
  options.diameter = 0.0254;
  options.height = 2.01 * 0.0254;
  const TriaxialResult result = result_of(read(name, options));
  EXPECT_NEAR(result.peak_deviator.value, 26.9e6, 5e4);
  EXPECT_NEAR(result.secant_modulus_50.value, 3.19e9, 5e6);
  ASSERT_EQ(result.cycles.size(), 2U);
  EXPECT_NEAR(result.cycles[0].from_deviator.value, 7.5e6, 5e4);
  EXPECT_NEAR(result.cycles[1].from_deviator.value, 13.8e6, 5e4);
}

TEST_F(RealFiles, Workbooks) {
  EXPECT_TRUE(mentions(read("ut_BiotCoefficientExperiment.xlsx").errors, "not a shear test"));
  const AnyLabFile file = read("minisoillab_Triax-D-dicht_01.xlsx");
  ASSERT_EQ(file.tests.size(), 3U);
  for (std::size_t i = 0; i < 3; ++i) {
    const TriaxialResult result = result_of(file, i);
    EXPECT_NEAR(result.cell_pressure.value, 50e3 * (1 << i), 2e3);
    EXPECT_TRUE(result.bedding.strain.known()) << i;
    EXPECT_LT(std::get<TriaxialRecord>(file.tests[i].record).volumetric_strain.values.back(), 0);
  }
}

TEST_F(RealFiles, Gdslab) {
  const AnyLabFile file = read("gds_2023-1-1_EXCERPT.gds");
  EXPECT_TRUE(mentions(result_of(file).warnings, "undrained"));
  EXPECT_TRUE(mentions(file.tests[0].provenance.notes, "stage 5"));
}

TEST_F(RealFiles, TablesWithQuirks) {
  const TriaxialResult coarse = result_of(read("mafra_cisalhamento_cp1.csv"));
  EXPECT_NEAR(coarse.peak_deviator.value, 231.9e3, 50);
  EXPECT_NEAR(coarse.secant_modulus_50.value, 83e6, 5e5);
  EXPECT_TRUE(mentions(coarse.warnings, "too coarse"));
  const AnyLabFile many = read("fundao_test_results.csv");
  ASSERT_EQ(many.tests.size(), 13U);
  EXPECT_GT(std::get<TriaxialRecord>(many.tests[0].record).volumetric_strain[1], 0);
  for (std::size_t i = 0; i < 13; ++i) EXPECT_TRUE(result_of(many, i).cycles.empty());
  EXPECT_TRUE(
      mentions(read("biobio_DR1.dat").tests.at(0).provenance.warnings, "p − q/3 is not constant"));
  EXPECT_TRUE(mentions(read("ffrancoa_cd_100kpa.csv").errors, "no header"));
}

TEST_F(RealFiles, PlateTestsInAgs) {
  const AnyLabFile file = read("bgs_A96_plate_EXCERPT.ags");
  ASSERT_EQ(file.tests.size(), 7U);
  EXPECT_EQ(file.tests[0].id, "TPS32A");
  const StepResult step =
      interpret_plate(std::get<PlateRecord>(file.tests[0].record), {.poissons_ratio = 0.3})
          .steps.at(2);
  EXPECT_NEAR(step.settlement.value, 1.167e-3, 5e-7);
  EXPECT_NEAR(step.youngs_modulus.value, 36.4e6, 5e4);
}

}  // namespace
}  // namespace platen::lab
