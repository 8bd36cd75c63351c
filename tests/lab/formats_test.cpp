#include <fmt/format.h>

#include <numbers>

#include "platen/io/files.h"
#include "platen/io/text.h"
#include "tests/lab/archive.h"
#include "tests/lab/helpers.h"
#include "tests/support/command.h"

namespace platen::lab {
namespace {

/// A row of a sheet from cells parted by '|'. A number that ends with '%' is shown in percent.
std::string sheet_row(const std::string& cells) {
  std::string xml = "<row>";
  for (const std::string& cell : io::split(cells, '|')) {
    const auto share =
        cell.ends_with('%') ? io::parse_number(cell.substr(0, cell.size() - 1)) : std::nullopt;
    xml += share                    ? fmt::format("<c s='1'><v>{}</v></c>", *share / 100)
           : io::parse_number(cell) ? fmt::format("<c><v>{}</v></c>", cell)
                                    : fmt::format("<c t='inlineStr'><is><t>{}</t></is></c>", cell);
  }
  return xml + "</row>";
}

TEST(Workbook, TakesEachTestsSizeFromTheFirstSheet) {
  const std::string rows = sheet_row("Kraft [N]|Stauchung [mm]") + sheet_row("0|0") +
                           sheet_row("100|0.1") + sheet_row("150|0.2");
  const AnyLabFile file = read_any_lab_bytes(
      test::zip_of(test::workbook_parts(
          {{"Facts", sheet_row("Höhe:|100|50|mm") + sheet_row("Durchmesser:|50|50|mm")},
           {"A", rows},
           {"B", rows}})),
      "", {});
  ASSERT_EQ(file.tests.size(), 2U);
  EXPECT_EQ(file.tests[1].id, "B");
  EXPECT_DOUBLE_EQ(std::get<TriaxialRecord>(file.tests[0].record).axial_strain[2], 0.002);
  EXPECT_DOUBLE_EQ(std::get<TriaxialRecord>(file.tests[1].record).axial_strain[2], 0.004);
}

TEST(Workbook, ReadsPercentCellsRichTextAndLongSheets) {
  std::string rows = "<row><c r='A1' t='s'><v>0</v></c><c r='C1' t='s'><v>1</v></c></row>";
  for (int i = 0; i <= 8000; ++i) rows += sheet_row(fmt::format("{}%||{}", i / 1000.0, i * 1.001));
  const std::string strings =
      "<si><r><t>ε</t></r><r><t>1</t></r><r><t> (%)</t></r></si><si><t>q (kPa)</t></si>";
  const TriaxialRecord record =
      only_triaxial(test::zip_of(test::workbook_parts({{"A", rows}}, strings)));
  ASSERT_EQ(record.deviator.size(), 8001U);
  EXPECT_DOUBLE_EQ(record.axial_strain[8000], 0.08);
  EXPECT_DOUBLE_EQ(record.deviator[1], 1001);
}

TEST(Workbook, RefusesOneThatUnpacksPastTheLimitOrIsDamaged) {
  EXPECT_TRUE(
      is_refused(test::zip_of(test::workbook_parts({{"A", ""}}), 300'000'000), "limit of 400 MB"));
  EXPECT_TRUE(is_refused(test::zip_of(test::workbook_parts({{"A", "<row><c></row>"}})), "damaged"));
  EXPECT_TRUE(is_refused(test::zip_of({{"notes.txt", "x"}}), "no xlsx workbook"));
}

/// The rows of a test with E50 = 5 MPa and a peak of 100 kPa, with these cells after its two.
std::string curve_rows(const std::string& more = "") {
  return sheet_row("0|0" + more) + sheet_row("1|50" + more) + sheet_row("2|100" + more);
}

/// A workbook with one text replaced in all its parts and their names.
std::string workbook_with(const test::ArchiveParts& sheets,
                          const std::vector<std::pair<std::string, std::string>>& changes) {
  test::ArchiveParts parts = test::workbook_parts(sheets);
  for (auto& [name, content] : parts) {
    for (const auto& [from, to] : changes) {
      name = io::replace_all(name, from, to);
      content = io::replace_all(content, from, to);
    }
  }
  return test::zip_of(parts);
}

const std::string curve_header = sheet_row("eps1 (%)|q (kPa)");

TEST(Workbook, FollowsItsRelationships) {
  test::ArchiveParts parts{
      {"_rels/.rels", "<r><Relationship Type='x/officeDocument' Target='/book/main.xml'/></r>"},
      {"book/main.xml",
       "<workbook><sheets><sheet name='Chart' r:id='c'/><sheet name='A' r:id='a'/>"
       "<sheet name='Module' r:id=''/></sheets></workbook>"},
      {"book/_rels/main.xml.rels",
       "<r><Relationship Id='a' Type='x/worksheet' Target='../a.xml'/><Relationship Id='c' "
       "Type='x/chartsheet' Target='c.xml'/>"
       "<Relationship Id='s' Type='x/styles' Target='s.xml'/></r>"},
      {"book/s.xml",
       "<s><numFmts><numFmt numFmtId='170' formatCode='[Red]0.0%_);(0.0%)'/></numFmts>"
       "<cellXfs><xf/><xf numFmtId='170'/></cellXfs></s>"},
      {"a.xml", "<w><sheetData>" + curve_header + sheet_row("0%|0") + sheet_row("2%|50") +
                    "</sheetData></w>"}};
  EXPECT_DOUBLE_EQ(only_triaxial(test::zip_of(parts)).axial_strain[1], 0.02);
}

TEST(Workbook, PassesOverHiddenSheetsAndSaysSo) {
  const test::ArchiveParts sheets{{"A", curve_header + curve_rows()},
                                  {"B", curve_header + curve_rows()}};
  const AnyTest test = only_test(workbook_with(sheets, {{"name='B'", "name='B' state='hidden'"}}));
  EXPECT_TRUE(mentions(test.provenance.warnings, "hidden sheets were passed over: \"B\""));
  EXPECT_TRUE(
      is_refused(workbook_with(sheets, {{"<sheet ", "<sheet state='veryHidden' "}}), "unhide"));
}

TEST(Workbook, ReadsHeadingsThatAreMergedEscapedOrRaised) {
  const std::string merged =
      sheet_row("Axial|Deviator|Effective||Pore") +
      sheet_row("strain (%)|stress (kPa)|mean stress (kPa)|radial stress (kPa)|pressure (kPa)") +
      curve_rows("|120|100|40");
  EXPECT_EQ(only_triaxial(
                workbook_with({{"A", merged}},
                              {{"</sheetData>",
                                "</sheetData><mergeCells><mergeCell ref='C1:D1'/></mergeCells>"}}))
                .cell_pressure[0],
            100e3);
  const std::string raised = sheet_row("Axial_x0020_strain_x000D_\n(%)|RAISED") + curve_rows();
  EXPECT_DOUBLE_EQ(
      only_triaxial(workbook_with({{"A", raised}},
                                  {{"<t>RAISED</t>",
                                    "<r><t>q (10</t></r><r><rPr><vertAlign "
                                    "val='superscript'/></rPr><t>3</t></r><r><t> Pa)</t></r>"}}))
          .deviator[2],
      100e3);
}

TEST(Workbook, ReadsNumbersAsTheyAreMeant) {
  const TriaxialRecord record = only_triaxial(workbook_with(
      {{"A", sheet_row("Cell pressure (Pa)|1.0E5") + sheet_row("eps1 (%)|q") + sheet_row("0|0%") +
                 sheet_row("1.5E-1|5000000%")}},
      {{"<cellXfs>",
        "<numFmts><numFmt numFmtId='10' formatCode='0.0,\" kPa\"'/></numFmts><cellXfs>"}}));
  EXPECT_EQ(record.cell_pressure[0], 1e5);
  EXPECT_DOUBLE_EQ(record.axial_strain[1], 0.0015);
  EXPECT_DOUBLE_EQ(record.deviator[1], 50e3);

  const std::string mixed =
      workbook_with({{"A", curve_header + sheet_row("0|0") + sheet_row("0.01|50") +
                               sheet_row("0.02|80") + sheet_row("3%|100")}},
                    {});
  EXPECT_TRUE(is_refused(mixed, "some of its cells in percent"));
  EXPECT_EQ(only_triaxial(mixed, with_columns({"axial_strain=1:-"})).axial_strain.values,
            (std::vector{0.0, 0.01, 0.02, 0.03}));
}

TEST(Workbook, RefusesFormulasThatWereNeverCalculated) {
  const test::ArchiveParts sheets{{"A", sheet_row("eps1 (%)|q (kPa)|u (kPa)") + curve_rows("|77")}};
  EXPECT_TRUE(
      is_refused(workbook_with(sheets, {{"<v>77</v>", "<f>A1</f><v/>"}}), "never calculated"));
  EXPECT_TRUE(
      is_refused(workbook_with(sheets, {{"<v>77</v>", "<f>A1</f><v>0</v>"},
                                        {"</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"}}),
                 "never calculated"));
  EXPECT_NO_THROW(
      only_test(workbook_with(sheets, {{"<v>77</v>", "<f>A1</f><v>77</v>"},
                                       {"</sheets>", "</sheets><calcPr fullCalcOnLoad='1'/>"}})));
}

// The file has a hidden sheet, a merged heading, strains in percent format and formulas for the
// deviator. Gnumeric calculated and saved it.
TEST(OldWorkbook, IsReadWithAllThatANewOneIs) {
  const std::string bytes = io::read_bytes(test::source_path("tests/fuzz/seeds/old.xls"), 100'000);
  const AnyTest test = only_test(bytes);
  const auto& record = std::get<TriaxialRecord>(test.record);
  ASSERT_EQ(record.deviator.size(), 11U);
  EXPECT_DOUBLE_EQ(record.axial_strain[10], 0.005);
  EXPECT_DOUBLE_EQ(record.deviator[10], 250e3);
  EXPECT_DOUBLE_EQ(record.cell_pressure[0], 100e3);
  EXPECT_TRUE(mentions(test.provenance.warnings, "hidden sheets were passed over: \"Template\""));
  EXPECT_TRUE(is_refused(bytes.substr(0, bytes.size() / 2), "damaged"));
}

TEST(Gdslab, FindsTheShearStageAndPassesOverGaugesThatAreNotFitted) {
  const AnyTest test = only_test(
      "\"Initial Height (mm)\",\"76\"\n\"Initial Diameter (mm)\",\"38,1\"\n\"Start of Repeated "
      "Data\",\"7\"\n"
      "\"Stage Number\",\"Radial Pressure (kPa)\",\"Pore Pressure (kPa)\",\"Local Radial (mm)\","
      "\"Axial Strain (%)\",\"Deviator Stress (kPa)\",\"Volume Change (mm\xB3)\"\n"
      "\"1\",\"100\",\"90\",\"0\",\"0\",\"-2\",\"0\"\n\"1\",\"300\",\"200\",\"0\",\"0,4\",\"-2\","
      "\"-900\"\n"
      "\"2\",\"300\",\"200\",\"0\",\"0\",\"0\",\"-900\"\n\"2\",\"300\",\"220\",\"0\",\"0,5\",\"40,"
      "5\",\"-900\"\n"
      "\"2\",\"300\",\"235\",\"0\",\"1\",\"60\",\"-900\"\n");
  const auto& record = std::get<TriaxialRecord>(test.record);
  EXPECT_EQ(record.deviator.values, (std::vector{0.0, 40.5e3, 60e3}));
  EXPECT_EQ(record.drainage, Drainage::undrained);
  EXPECT_TRUE(record.radial_strain.empty());
  // Consolidation has taken 900 mm³ out of the volume, and 0.4 % off the height.
  EXPECT_NEAR(
      record.diameter.value_or(0),
      std::sqrt((0.0381 * 0.0381 * 0.076 - 900e-9 * 4 / std::numbers::pi) / (0.076 * 0.996)),
      1e-12);
  EXPECT_TRUE(mentions(test.provenance.notes, "stage 2"));
}

constexpr const char* ags_plates = R"("GROUP","PLTG"
"HEADING","LOCA_ID","PLTG_DPTH","PLTG_TESN","PLTG_CYC","PLTG_PDIA"
"UNIT","","m","","","mm"
"DATA","TP1","0.50","1","1","300"

"GROUP","PLTT"
"HEADING","LOCA_ID","PLTG_DPTH","PLTG_TESN","PLTG_CYC","PLTT_STG","PLTT_TIME","PLTT_LOAD","PLTT_SET1","PLTT_SET2"
"UNIT","","m","","","","min","kN","mm","mm"
"DATA","TP1","0.50","1","1","10","1","10","1.0","1.4"
"DATA","TP1","0.50","1","1","1","0","0","0","0"
"DATA","TP1","0.50","1","1","2","2","5","0.5","0.7"
"DATA","TP1","0.50","1","1","2","1","5","0.4","0.6"
)";

TEST(Ags, GivesTheLastMeanReadingOfEachStageInOrder) {
  for (const std::string& text :
       {std::string(ags_plates),
        io::replace_all(io::replace_all(ags_plates, "\"", ""), ",", ";")}) {
    const AnyTest test = only_test(text);
    const auto& record = std::get<PlateRecord>(test.record);
    EXPECT_EQ(test.id, "TP1");
    EXPECT_DOUBLE_EQ(record.diameter, 0.3);
    ASSERT_EQ(record.steps.size(), 3U);
    EXPECT_DOUBLE_EQ(record.steps[1].settlement, 0.6e-3);
    EXPECT_DOUBLE_EQ(record.steps[2].settlement, 1.2e-3);
  }
}

TEST(Ags, KeepsEachTestsFactsAndTextKeysToItself) {
  const std::string text = R"("GROUP","PLTG"
"HEADING","LOCA_ID","PLTG_CYC","PLTG_PDIA","PLTG_SEAT"
"UNIT","","","mm","kN"
"DATA","P1","load","400","5"
"DATA","P2","load","",""
"GROUP","PLTT"
"HEADING","LOCA_ID","PLTG_CYC","PLTT_STG","PLTT_LOAD","PLTT_SET1"
"UNIT","","","","kN","mm"
"DATA","P1","load","S10","45","2"
"DATA","P1","load","S9","25","1"
"DATA","P1","back","S1","5","1.5"
"DATA","P2","load","S1","25","1"
"DATA","P2","load","S2","45","2"
)";
  const AnyLabFile file = read_any_lab_bytes(text, "", {});
  EXPECT_TRUE(mentions(file.errors, "P2: a plate test needs the plate's size"));
  const auto& steps = std::get<PlateRecord>(file.tests.at(0).record).steps;
  ASSERT_EQ(steps.size(), 4U);
  EXPECT_DOUBLE_EQ(steps[0].pressure, 5e3 / (std::numbers::pi * 0.04));
  EXPECT_DOUBLE_EQ(steps[1].settlement, 1e-3);
  EXPECT_DOUBLE_EQ(steps[3].settlement, 1.5e-3);
  EXPECT_TRUE(is_refused(io::replace_all(text, "PLTT_STG", "PLTT_SET1"),
                         "line 7: group PLTT has the heading PLTT_SET1 twice"));
}

TEST(Ags, ReadsTriaxialReadingsAndGroupsSavedAsSheets) {
  const std::string general = sheet_row("HEADING|LOCA_ID|SAMP_TOP|CTRG_SDIA") +
                              sheet_row("UNIT||m|mm") + sheet_row("DATA|B1|2.50|70") +
                              sheet_row("DATA|B1|4|38");
  std::string readings =
      sheet_row(
          "HEADING|LOCA_ID|SAMP_TOP|CTRP_CYC|CTRD_TIME|CTRD_CELL|CTRD_BPWP|CTRD_EAS|CTRD_DEV") +
      sheet_row("UNIT||m|||kPa|kPa|%|kPa");
  for (const char* depth : {"2.5", "4"}) {
    for (const int i : {2, 0, 1, 3}) {
      readings += sheet_row(fmt::format("DATA|B1|{}|1|2024-05-06T10:0{}:00|300|{}|{}|{}", depth, i,
                                        200 + 10 * i, 0.1 * i, 30 * i));
    }
  }
  const AnyLabFile file =
      read_any_lab_bytes(workbook_with({{"CTRG", general}, {"CTRD", readings}}, {}), "", {});
  ASSERT_EQ(file.tests.size(), 2U);
  EXPECT_EQ(file.tests[0].id, "B1 at 2.5 m");
  const auto& record = std::get<TriaxialRecord>(file.tests[1].record);
  EXPECT_EQ(record.deviator.values, (std::vector{0.0, 30e3, 60e3, 90e3}));
  EXPECT_EQ(record.drainage, Drainage::undrained);
  EXPECT_DOUBLE_EQ(record.diameter.value_or(0), 0.038);
}

TEST(Ags, ExplainsTheFilesThatItCannotUse) {
  EXPECT_TRUE(
      is_refused("\"GROUP\",\"TRET\"\n\"HEADING\",\"LOCA_ID\"\n\"DATA\",\"B1\"\n", "no curves"));
  EXPECT_TRUE(is_refused("\"**PROJ\"\n\"*PROJ_ID\",\"*PROJ_NAME\"\n\"1\",\"Road\"\n", "AGS3"));
}

}  // namespace
}  // namespace platen::lab
