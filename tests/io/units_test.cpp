#include "platen/io/units.h"

#include <gmock/gmock.h>

#include <numbers>

#include "platen/io/error.h"

namespace platen::io {
namespace {

TEST(Units, ConvertToSiByTheirDefinitions) {
  const double pound = 0.45359237 * 9.80665;
  const double inch = 0.0254;
  EXPECT_EQ(parse_quantity("38 mm", Dimension::length), 0.038);
  EXPECT_DOUBLE_EQ(parse_quantity("12in", Dimension::length), 12 * inch);
  EXPECT_DOUBLE_EQ(parse_quantity("2 MPa/m", Dimension::stress_gradient), 2e6);
  EXPECT_DOUBLE_EQ(parse_quantity("18 kN/m³", Dimension::stress_gradient), 18e3);
  EXPECT_DOUBLE_EQ(parse_quantity("5 N/mm^2", Dimension::stress), 5e6);
  EXPECT_DOUBLE_EQ(parse_quantity("2 kgf/cm2", Dimension::stress), 2 * 9.80665e4);
  EXPECT_NEAR(parse_quantity("10 psi", Dimension::stress), 10 * pound / inch / inch, 1e-9);
  EXPECT_NEAR(parse_quantity("1 tsf", Dimension::stress), 2000 * pound / 144 / inch / inch, 1e-9);
  EXPECT_NEAR(parse_quantity("500 lb", Dimension::force), 500 * pound, 1e-10);
  EXPECT_DOUBLE_EQ(parse_quantity("45°", Dimension::angle), std::numbers::pi / 4);
  EXPECT_DOUBLE_EQ(parse_quantity("0.5 %", Dimension::ratio), 0.005);
  EXPECT_DOUBLE_EQ(parse_quantity("3 mm/m", Dimension::ratio), 0.003);
  EXPECT_DOUBLE_EQ(parse_quantity("20 µε", Dimension::ratio), 2e-5);
}

TEST(Units, IgnoreLetterCaseAndTakeADecimalComma) {
  for (const char* text : {"1.5 MPa", "1.5 mpa", "1,5 MPA", " +1.5\u00A0MPa ", "1500 KPa"}) {
    EXPECT_EQ(parse_quantity(text, Dimension::stress), 1.5e6) << text;
  }
  EXPECT_EQ(parse_quantity("0,125 m", Dimension::length), 0.125);
}

TEST(Units, RefuseWithTheCause) {
  const auto refuses = [](const char* text, Dimension dimension, const char* cause) {
    EXPECT_THAT([&] { parse_quantity(text, dimension); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr(cause)));
  };
  refuses("38", Dimension::length, "has no unit");
  refuses("38 kPa", Dimension::length, "is a stress");
  refuses("38 furlongs", Dimension::length, "is not known");
  refuses("nan mm", Dimension::length, "finite number");
  refuses("1e999 mm", Dimension::length, "finite number");
  refuses("1,500 kPa", Dimension::stress, "decimals or thousands");
  refuses("30 deg", Dimension::ratio, "is an angle");
  refuses("3 m/N", Dimension::stiffness, "is not known");
}

}  // namespace
}  // namespace platen::io
