#include <fmt/format.h>

#include <numbers>

#include "platen/io/text.h"
#include "platen/tests/lab/archive.h"
#include "platen/tests/lab/helpers.h"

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
  const LabFile file = read_lab_bytes(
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

TEST(Gdslab, FindsTheShearStageAndPassesOverGaugesThatAreNotFitted) {
  const LabTest test = only_test(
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
    const LabTest test = only_test(text);
    const auto& record = std::get<PlateRecord>(test.record);
    EXPECT_EQ(test.id, "TP1");
    EXPECT_DOUBLE_EQ(record.diameter, 0.3);
    ASSERT_EQ(record.steps.size(), 3U);
    EXPECT_DOUBLE_EQ(record.steps[1].settlement, 0.6e-3);
    EXPECT_DOUBLE_EQ(record.steps[2].settlement, 1.2e-3);
  }
}

TEST(Ags, ExplainsTheFilesThatItCannotUse) {
  EXPECT_TRUE(
      is_refused("\"GROUP\",\"TRET\"\n\"HEADING\",\"LOCA_ID\"\n\"DATA\",\"B1\"\n", "no curves"));
  EXPECT_TRUE(is_refused("\"**PROJ\"\n\"*PROJ_ID\",\"*PROJ_NAME\"\n\"1\",\"Road\"\n", "AGS3"));
}

}  // namespace
}  // namespace platen::lab
