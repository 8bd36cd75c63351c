#include "platen/lab/records/reader.h"

#include <unicode/ucnv.h>

#include <numbers>

#include "tests/lab/helpers.h"

namespace platen::lab {
namespace {

using Values = std::vector<double>;

void expect_values(const Channel& channel, const Values& expected) {
  ASSERT_EQ(channel.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i) {
    EXPECT_NEAR(channel[i], expected[i], 1e-12 * std::abs(expected[i]) + 1e-15) << i;
  }
}

TEST(Reader, KnowsHeadingsInManySpellings) {
  for (const char* header :
       {"ε₁ [%],σ₁−σ₃ [kPa]", "AXIAL_STRAIN_PCT,Q_KPA", "Strain axial %,Deviator stress q / kPa",
        "Déformation axiale (%),Déviateur (kN/m²)", "axialStrain in %,Deviatoric stress（kPa）",
        "Axial,Deviator\nstrain,stress\n%,kPa", "eps_a (x10^-2),q (0.001 MPa)",
        "ε1 (×10⁻²),q (×10³ Pa)", "Ch 1 Ax. strain (%),CH2: Dev. stress (mN/mm2)",
        "Avg axial strain (%),Corrected deviator (kPa)", "Осевая деформация (%),Девиатор (кПа)"}) {
    SCOPED_TRACE(header);
    const TriaxialRecord record = only_triaxial(header + std::string("\n0,0\n1,50\n2,70\n"));
    expect_values(record.axial_strain, {0, 0.01, 0.02});
    expect_values(record.deviator, {0, 50e3, 70e3});
  }
}

TEST(Reader, FindsTheCodePageThatMakesSenseOfTheHeadings) {
  const std::vector<std::pair<std::string, const char*>> headers{
      {"Осевая деформация (%);Девиатор (кПа)", "windows-1251"},
      {"Осевая деформация (%);Девиатор (кПа)", "KOI8-R"},
      {"Odkształcenie osiowe (%);Dewiator naprężenia (kPa)", "windows-1250"},
      {"ε1 (%);σ1-σ3 (kPa)", "windows-1253"},
      {"轴向应变 (%);偏应力 (kPa)", "GB18030"},
      {"軸ひずみ (%);軸差応力 (kPa)", "Shift_JIS"},
      {"Déformation axiale (%);Déviateur (kN/m²)", "IBM850"}};
  for (const auto& [header, code_page] : headers) {
    SCOPED_TRACE(code_page);
    std::string bytes(200, '\0');
    UErrorCode status = U_ZERO_ERROR;
    bytes.resize(ucnv_convert(code_page, "UTF-8", bytes.data(), 200, header.c_str(), -1, &status));
    expect_values(only_triaxial(bytes + "\n0;0\n1;50\n2;70\n").deviator, {0, 50e3, 70e3});
  }
}

TEST(Reader, TellsMillinewtonsFromMeganewtons) {
  const auto peak = [](const std::string& unit) {
    return only_triaxial(
               "Stroke (mm),Force (" + unit + "),5501,5502,5503\n0,0,1,1,1\n0.1,2,1,1,1\n",
               {.diameter = 2 / std::sqrt(std::numbers::pi), .height = 1})
        .deviator[1];
  };
  EXPECT_DOUBLE_EQ(peak("mN"), 2e-3);
  EXPECT_DOUBLE_EQ(peak("MN"), 2e6);
  EXPECT_TRUE(is_refused("eps1 (%),q (x103 kPa)\n0,0\n1,50\n", "no known unit"));
}

TEST(Reader, SpreadsAHeadingThatSpannedColumnsAndSaysSo) {
  const AnyTest test = only_test(
      "Axial,Effective,,Pore\nstrain (%),axial stress (kPa),radial stress (kPa),pressure "
      "(kPa)\n0,100,100,40\n1,150,100,40\n");
  expect_values(std::get<TriaxialRecord>(test.record).deviator, {0, 50e3});
  EXPECT_TRUE(mentions(test.provenance.warnings, "stand over column 3 too"));
}

TEST(Reader, PartsHeadingsThatHoldBlanks) {
  for (const char* header : {"Axial strain (%) Deviator stress (kPa) Time\n",
                             "# eps1  q  Void ratio\n[%] [kPa] [-]\n"}) {
    expect_values(only_triaxial(header + std::string("0 0 1\n1 50 1\n2 70 1\n")).deviator,
                  {0, 50e3, 70e3});
  }
}

TEST(Reader, TurnsRawReadingsIntoEffectiveStressAndStrain) {
  const TriaxialRecord record = only_triaxial(
      "Diameter: 50 mm\nHeight (cm);10\n"
      "Load (kN);Axial displacement (mm);Volume change (cm3);Cell pressure (kPa);Back pressure "
      "(kPa)\n"
      "0;3;0;400;300\n0,3;5;-1;;300\n0,4;13;-2;;300\n");
  const double area = std::numbers::pi * 0.025 * 0.025;
  const double volume = 1e-6 / (0.1 * area);
  expect_values(record.axial_strain, {0, 0.02, 0.1});
  expect_values(record.volumetric_strain, {0, volume, 2 * volume});
  expect_values(record.deviator,
                {0, 300 / area * 0.98 / (1 - volume), 400 / area * 0.9 / (1 - 2 * volume)});
  expect_values(record.cell_pressure, {1e5, 1e5, 1e5});
  EXPECT_EQ(record.drainage, Drainage::drained);
}

TEST(Reader, FindsShearAfterTheCellPressureAndTheStrainUnderIt) {
  const std::string rows =
      "0,0,0,1\n0.04,50,50,1\n0.08,100,100,1\n0.18,150,100,2\n0.28,200,100,2\n";
  for (const char* last : {"stage", "other"}) {
    const TriaxialRecord record =
        only_triaxial(std::string("eps1 (%),sigma1 (kPa),sigma3 (kPa),") + last + "\n" + rows);
    expect_values(record.deviator, {0, 50e3, 100e3});
    EXPECT_NEAR(record.cell_strain.value, 8e-4, 1e-15);
  }
}

TEST(Reader, CallsATestUndrainedByItsPorePressure) {
  const std::string rows = "0,0,300,200\n1,60,300,230\n2,80,300,250\n";
  const TriaxialRecord record =
      only_triaxial("eps1 (%),q (kPa),cell pressure (kPa),u (kPa)\n" + rows);
  EXPECT_EQ(record.drainage, Drainage::undrained);
  expect_values(record.cell_pressure, {100e3, 70e3, 50e3});
}

TEST(Reader, PartsSeveralTests) {
  const std::string header = "eps1 (%),q (kPa)";
  const std::string first = "0,0\n1,50\n2,70\n3,80\n4,85\n";
  const std::string second = "0,0\n1,90\n2,140\n3,160\n4,170\n";
  const std::vector<std::string> files{
      header + "\n" + first + second,
      "A\n" + header + "\n" + first + "\nB\n" + header + "\n" + second,
      header + "," + header + "\n0,0,0,0\n1,50,1,90\n4,85,2,140\n,,4,170\n",
      header + ",test\n0,0,A\n1,50,\n4,85,\n0,0,B\n1,90,\n4,170,\n"};
  for (const std::string& text : files) {
    const AnyLabFile file = read_any_lab_bytes(text, "file", {});
    ASSERT_EQ(file.tests.size(), 2U) << text;
    EXPECT_NE(file.tests[0].id, file.tests[1].id);
    EXPECT_EQ(std::get<TriaxialRecord>(file.tests[0].record).deviator.values.back(), 85e3);
    EXPECT_EQ(std::get<TriaxialRecord>(file.tests[1].record).deviator.values.back(), 170e3);
  }
}

TEST(Reader, DoesNotPartATestThatUnloadsToZero) {
  std::string text = "eps1 (%),q (kPa)\n";
  for (const double load : load_path({0, 100, 0, 100}, 10))
    text += std::to_string(load / 500) + "," + std::to_string(load) + "\n";
  EXPECT_EQ(only_triaxial(text).deviator.size(), 31U);
}

TEST(Reader, LetsARisingCellPressureNarrowTheSpecimen) {
  const TriaxialRecord record = only_triaxial(
      "eps1 (%),eps3 (%),q (kPa),sigma3 (kPa)\n0,0,0,100\n0.28,0.02,100,200\n0.56,0.04,200,300\n");
  expect_values(record.radial_strain, {0, 2e-4, 4e-4});
}

TEST(Reader, ListsUnknownHeadingsAboveRowsThatStartWithADate) {
  std::string text = "When,CH1,CH2\n";
  for (int i = 0; i < 3000; ++i) text += "2024-05-06 10:00," + std::to_string(i) + ",5\n";
  EXPECT_TRUE(is_refused(text, "2 \"CH1\", 3 \"CH2\""));
}

TEST(Reader, KeepsTheGoodTestsOfAFile) {
  const AnyLabFile file = read_any_lab_bytes(
      "test,eps1 (%),q (kPa)\nA,0,5\nA,1,5\nA,2,5\nB,0,0\nB,1,9\nB,2,14\n", "", {});
  ASSERT_EQ(file.tests.size(), 1U);
  EXPECT_EQ(file.tests[0].id, "B");
  EXPECT_TRUE(mentions(file.errors, "A: this is not a shear test"));
}

TEST(Reader, SaysWhatItPassesOver) {
  const AnyTest test = only_test(
      "n,eps1 (%),q (kPa)\n1,0,0\n2,#N/A,30\n3,1,50\npump stopped\n4,2,70\nTotal,3,150\n");
  expect_values(std::get<TriaxialRecord>(test.record).deviator, {0, 50e3, 70e3});
  EXPECT_TRUE(mentions(test.provenance.warnings, "\"#N/A\" on line 3"));
  EXPECT_TRUE(mentions(test.provenance.warnings, "passed over: 2, from line 5"));
}

TEST(Reader, AsksWhereAFileIsAmbiguous) {
  EXPECT_TRUE(is_refused("0,0\n1,50\n2,70\n", "--column axial_strain=N:UNIT"));
  EXPECT_TRUE(
      is_refused("eps1,q (kPa)\n0,0\n0.02,20\n0.04,40\n", "--column axial_strain=eps1:UNIT"));
  EXPECT_TRUE(is_refused("eps1 (%),q\n0,0\n0.2,40\n0.4,70\n", "--column deviator=q:UNIT"));
  EXPECT_TRUE(is_refused("eps1 (%),q (stone)\n0,0\n1,50\n2,70\n", "\"stone\" is no known unit"));
  EXPECT_TRUE(is_refused("eps1 (%)\tq (kPa)\n0\t0\n1\t1,250\n2\t1,500\n", "--decimal"));
  EXPECT_TRUE(is_refused("eps1 (%),q (kPa)\n0,0,0,0\n0,5,50,5\n", "decimal commas need quotes"));
  EXPECT_TRUE(
      is_refused("eps1 (%),q (kPa),deviator (kPa)\n0,0,0\n1,50,45\n", "--column deviator=2"));
  EXPECT_TRUE(is_refused("force (kN),shortening (mm)\n0,0\n1,1\n", "--diameter and --height"));
  EXPECT_TRUE(is_refused("eps1 (%),sigma1 (kPa),sigma3 (kPa)\n0,0,100\n1,50,100\n",
                         "--column deviator=sigma1"));
  EXPECT_TRUE(is_refused("eps1 (%),q (kPa),epsv (%)\n0,0,0\n0.5,60,0.12\n2,90,1\n5,100,3\n",
                         "--sign volumetric_strain="));
  EXPECT_TRUE(is_refused("eps1 (-),q (kPa)\n0,0\n5,50\n12,70\n", "which cannot be"));
  EXPECT_TRUE(is_refused("eps1 (%),q (kPa)\n0,0\n1,50\n", "no column answers",
                         with_columns({"deviator=qq"})));
}

TEST(Reader, ObeysTheOptionsThatItAsksFor) {
  const ReadOptions options = with_columns({"axial_strain=2:-", "deviator=#1:psi"},
                                           {.decimal_mark = io::DecimalMark::point});
  const TriaxialRecord record = only_triaxial("0\t0\n1,250\t0.01\n1,500\t0.02\n", options);
  EXPECT_NEAR(record.deviator[2], 1500 * 6894.757293, 1e-2);
}

TEST(Reader, SavesAColumnMapThatReadsTheSame) {
  const std::string text = "a: b (%),it's q (kPa),r\n0,0,0\n1,50,0.3\n2,70,0.7\n";
  ReadOptions options =
      with_columns({"axial_strain=a: b", "deviator=IT'S Q (kPa)", "radial_strain=r:%"});
  add_sign(options.map, "radial_strain=keep");
  const std::string saved = format_column_map(only_test(text, options).provenance, options.map);
  const TriaxialRecord record = only_triaxial(text, {.map = parse_column_map(saved)});
  expect_values(record.deviator, {0, 50e3, 70e3});
  expect_values(record.radial_strain, {0, 0.003, 0.007});
}

TEST(Reader, RefusesWhatIsNoRecord) {
  EXPECT_TRUE(is_refused("", "empty"));
  EXPECT_TRUE(is_refused("eps1 (%),q (kPa)\n", "no rows of readings"));
  EXPECT_TRUE(is_refused("\xD0\xCF\x11\xE0", "damaged"));
  EXPECT_TRUE(is_refused("PK\3\4 broken", "damaged"));
  EXPECT_TRUE(is_refused("1" + std::string(20000, ',') + "1", "limit of 16384"));
}

TEST(Reader, HasItsVocabularyInTheOrderOfTheRoles) {
  for (const Term& term : vocabulary()) {
    EXPECT_EQ(&term_of(term.role), &term);
    EXPECT_EQ(role_named(term.name), term.role);
  }
}

}  // namespace
}  // namespace platen::lab
