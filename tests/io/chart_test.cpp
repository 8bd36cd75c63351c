#include "platen/io/chart.h"

#include <gtest/gtest.h>

#include <cmath>
#include <cstdlib>

#include "platen/io/html.h"

namespace platen::io {
namespace {

Chart rising_line() { return {.series = {{"line", {1, 2, 3}, {1, 4, 9}}}}; }

bool mentions(const std::string& page, const std::string& text) {
  return page.find(text) != std::string::npos;
}

TEST(Chart, ShowsAnyTextAsText) {
  const std::string text = "`echo ran` a_b^c '\" \\ @x <b>&#x41; [0]";
  Chart chart = rising_line();
  chart.title = chart.x.label = chart.series[0].label = text;
  const std::string svg = chart_svg(chart);
  int count = 0;
  for (auto at = svg.find(escape_html(text)); at != std::string::npos; ++count) {
    at = svg.find(escape_html(text), at + 1);
  }
  EXPECT_EQ(count, 3);
  EXPECT_FALSE(mentions(svg, "<b>"));
}

TEST(Chart, SharesNoIdWithAnother) {
  const std::string first = chart_svg(rising_line());
  const std::string second = chart_svg(rising_line());
  ASSERT_TRUE(mentions(first, " id="));
  for (auto at = first.find(" id="); at != std::string::npos; at = first.find(" id=", at + 1)) {
    EXPECT_FALSE(mentions(second, first.substr(at, first.find(first[at + 4], at + 5) - at)));
  }
}

TEST(Chart, DrawsAwkwardData) {
  EXPECT_TRUE(chart_svg({.series = {{"one point", {0}, {0}}}}).starts_with("<svg"));
  EXPECT_TRUE(chart_svg({.series = {{"flat", {1, 2}, {1, 1 + 2e-16}}}}).starts_with("<svg"));
  EXPECT_TRUE(chart_svg({.y = {.logarithmic = true},
                         .series = {{"gaps", {1, 2, 3, 4}, {0, 1e-9, NAN, 3e12}}, {"empty"}}})
                  .starts_with("<svg"));
  EXPECT_TRUE(mentions(chart_svg({.series = {{"holes", {1}, {NAN}}}}), "nothing to draw"));
  EXPECT_THROW(chart_svg({.series = {{"ragged", {1, 2}, {1}}}}), std::invalid_argument);
}

TEST(Chart, EmbedsAColourMap) {
  const ColourMap map{.label = "stress", .columns = 3, .values = {0, 1, NAN, 1, 2, 3}};
  const std::string svg = chart_svg({.map = map});
  EXPECT_TRUE(mentions(svg, "data:image/png;base64"));
  EXPECT_TRUE(mentions(svg, ">stress<"));
}

TEST(Chart, SaysWhenGnuplotIsMissing) {
  const std::string path = std::getenv("PATH");
  setenv("PATH", "/nonexistent", 1);
  const std::string html = chart_svg(rising_line());
  setenv("PATH", path.c_str(), 1);
  EXPECT_TRUE(mentions(html, "gnuplot is not installed"));
}

TEST(HtmlPage, EscapesEveryString) {
  const std::string text = "<i a=\"b\">&";
  HtmlPage page(text, text);
  for (int i = 0; i < 4; ++i) page.heading(text);
  page.subheading(text, {text, Tone::good}, text);
  page.paragraph(text);
  page.note(text);
  page.list({text});
  page.preformatted(text);
  page.table({text, {text}, {{HtmlCell(text, Tone::bad, text)}}});
  page.figures({{rising_line(), text}});
  EXPECT_FALSE(mentions(page.html(), "<i "));
  EXPECT_TRUE(mentions(page.html(), "<p>&lt;i a=&quot;b&quot;&gt;&amp;</p>"));
}

}  // namespace
}  // namespace platen::io
