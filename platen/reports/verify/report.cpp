#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "platen/io/format.h"
#include "platen/reports/verify/outputs.h"
#include "platen/version.h"

namespace platen::reports::verify {
namespace {

using verification::Check;
using verification::Finding;

io::HtmlCell pass_badge(bool passed) {
  return passed ? io::HtmlCell("passed", io::Tone::good) : io::HtmlCell("failed", io::Tone::bad);
}

io::HtmlCell verdict_badge(verification::Verdict verdict) {
  using enum verification::Verdict;
  static const std::map<verification::Verdict, io::Tone> tones{
      {confirmed, io::Tone::good},           {approximate, io::Tone::caution},
      {misprint, io::Tone::neutral},         {refuted, io::Tone::bad},
      {not_reproducible, io::Tone::neutral}, {not_judged, io::Tone::plain}};
  return {verdict_name(verdict), tones.at(verdict)};
}

std::string digits(double value, int count) {
  return std::isfinite(value) ? fmt::format("{:.{}g}", value + 0.0, count) : "–";
}

std::string two_digits(double value) {
  return std::isfinite(value) ? io::format_error(value) : "–";
}

const Finding* finding_of(const SuiteResult& suite, std::string_view id) {
  const auto found = std::ranges::find(suite.findings, id, &Finding::id);
  return found == suite.findings.end() ? nullptr : &*found;
}

/// In percent, at γ = 0.
double percent_bias(Finding finding, double s, double nu) {
  finding.scope = {{s, s}, {nu, nu}, {0, 0}};
  return 100 * worst_bias(finding);
}

/// The few things that a laboratory should do. Every number is read from the findings that were
/// run.
std::vector<std::string> advice(const SuiteResult& suite) {
  std::vector<std::string> steps;
  if (const auto* modulus = finding_of(suite, "cell-modulus")) {
    steps.push_back(fmt::format(
        "Correct a modulus that is measured from platen to platen. Between rough platens, and at a "
        "height of two diameters, it is {:.1f} % too high at ν = 0.3, and {:.1f} % at ν = 0.5. At "
        "one diameter those errors are {:.1f} % and {:.1f} %. Multiply by η from the chart, or let "
        "platen interpret do it.",
        percent_bias(*modulus, 2, 0.3), percent_bias(*modulus, 2, 0.5),
        percent_bias(*modulus, 1, 0.3), percent_bias(*modulus, 1, 0.5)));
  }
  if (const auto* table = finding_of(suite, "nayak-table-eta")) {
    const verification::Comparison& first = table->comparisons.front();
    steps.push_back(fmt::format(
        "Do not take η from Nayak's Table I. At ν = 0.3 it corrects by {:.0f} % where {:.1f} % is "
        "due, which is worse than no correction.",
        100 * (1 - first.published), 100 * (1 - first.computed.value)));
  }
  if (const auto* radial = finding_of(suite, "radial-modulus")) {
    steps.push_back(fmt::format(
        "Measure the radial strain at mid-height, as Nayak advises. At a height of two diameters "
        "or more, the platens change it by {:.1f} % at most, for ν from 0.3 to 0.5.",
        100 * std::abs(worst_bias(*radial))));
  }
  if (const auto* intercept = finding_of(suite, "farzin-eq35")) {
    steps.push_back(fmt::format(
        "Take ν from a radial or a volume gauge. The intercept of the axial curve gives {:.3f} for "
        "0.3, and it fails on a soil whose bulk modulus grows with the stress.",
        intercept->comparisons.front().published));
  }
  if (const auto* plate = finding_of(suite, "plate-modulus-on-site")) {
    steps.push_back(fmt::format(
        "In a plate test, allow for a stiff layer below. Rock at ten radii makes the usual formula "
        "{:.1f} % too high at ν = 0.3; platen interpret takes the layers.",
        100 * (plate->comparisons.back().published - 1)));
  }
  if (const auto* half_time = finding_of(suite, "use-cv-t50")) {
    const verification::Comparison& first = half_time->comparisons.front();
    steps.push_back(fmt::format(
        "Correct a cv from a triaxial specimen before using it as an oedometer's. With side "
        "drains, rough platens and ν = 0.3, the usual T50 gives {:.0f} % of it. Take the factors "
        "from platen analytical time-factors.",
        100 * first.published / first.computed.value));
  }
  return steps;
}

/// Charts of η against S and γ, if cell-modulus was run.
std::vector<io::Figure> eta_figures(const SuiteResult& suite) {
  const Finding* modulus = finding_of(suite, "cell-modulus");
  if (modulus == nullptr) return {};
  const io::Axis eta{"η = true E / measured E"};
  io::Chart by_shape{.x = {.label = "height over diameter, S", .min = 1, .max = 4}, .y = eta};
  std::map<double, io::Series> by_stress_ratio;
  for (const verification::BiasCurve& curve : modulus->curves) {
    const double nu = curve.poissons_ratio.value_or(NAN);
    io::Series along{fmt::format("ν = {}", nu), {}, {}, io::Stroke::line_and_markers};
    io::Series& across = by_stress_ratio.try_emplace(nu, along).first->second;
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      if (curve.points[i] < 1 || curve.points[i] > 4) continue;
      along.add(curve.points[i], 1 / (1 + curve.bias[i].value));
      if (curve.points[i] == 2) across.add(curve.stress_ratio.value_or(NAN), along.y.back());
    }
    if (curve.stress_ratio == 0) by_shape.series.push_back(along);
  }
  io::Chart by_stress{.x = {"γ = Δσ3/Δσ1"}, .y = eta};
  for (const auto& [nu, series] : by_stress_ratio) by_stress.series.push_back(series);
  return {{by_shape, "The correction for rough platens, at a constant cell pressure."},
          {by_stress, "The same at S = 2, when the cell pressure rises with the axial stress."}};
}

void add_overview(io::HtmlPage& page, const SuiteResult& suite) {
  std::string headlines = checks_headline(suite) + '.';
  for (const FindingGroup& group : finding_groups(suite))
    headlines += fmt::format(" {}.", findings_headline(group));
  page.note(headlines, suite.passed() ? io::Tone::good : io::Tone::bad);
  // The advice comes from FE results, so it is given only if every check passed.
  if (const std::vector<std::string> steps = advice(suite); suite.passed() && !steps.empty()) {
    page.heading("What a laboratory should do");
    page.list(steps);
    page.figures(eta_figures(suite));
  }
  page.heading("Summary");
  page.paragraph(
      "Checks hold the finite-element (FE) solver against exact results, and must pass. Findings "
      "then hold published formulas and numbers against the solver, or against their source's own "
      "data. Each source is taken as printed in the copy used: a fault may be the author's, the "
      "printer's or the scan's.");
  page.paragraph(
      "A published value is a printed number, or what a printed formula gives. A laboratory "
      "formula is fed the readings of an FE specimen between rough platens (axial strain platen to "
      "platen, radial strain at mid-height), and the computed value is then the specimen's true "
      "one.");
  page.list(
      {"Confirmed: it agrees, within its rounding and the error of the computation.",
       "Approximate: it keeps its accuracy throughout the range that its author states or uses.",
       "Misprint: one small amendment makes it agree, and the source itself uses the amended form.",
       "Refuted: it disagrees with elasticity, and is neither of those.",
       "Not reproducible: it does not follow from the formulas and data that its source prints.",
       "Not judged: nobody makes the claim. It maps a method's bias outside its assumptions."});
  page.paragraph(
      "The accuracy is the one that the author states. Without one it is 5 %, or 10 % for what is "
      "offered as an approximation.");
  if (std::ranges::any_of(suite.findings, &Finding::is_in_use)) {
    page.paragraph(
        "The corrections in use are not from the four papers under Sources. They are taken as "
        "commonly quoted, so a verdict is on that form, and not on its authors' own text. Each "
        "says where its range or its accuracy is Platen's choice.");
  }
  page.paragraph(
      "S is height over diameter, ν (Nayak's μ) is Poisson's ratio, γ is σ3/σ1 and φ is Balla's "
      "friction factor. η is the true modulus over the apparent one, and η₀ its value at γ = 0. β "
      "is the radial strain at mid-height over its uniform value. a is the radius, p the mean "
      "pressure under a punch, ρ = r/a and ζ = z/a. Compression is positive, except where the "
      "findings on Coronel-Ramirez follow the thesis. The copies have no figures, so the figures "
      "are redrawn from the papers' equations and tables.");
  for (const io::HtmlTable& table : overview_tables(suite)) page.table(table);
}

void add_exhibits(io::HtmlPage& page, const verification::Exhibits& exhibits) {
  for (const io::HtmlTable& table : exhibits.tables) page.table(table);
  page.figures(exhibits.figures);
}

void add_finding(io::HtmlPage& page, const Finding& finding) {
  page.subheading(fmt::format("{} · {}", finding.source, finding.id),
                  verdict_badge(finding.verdict), finding.id);
  page.paragraph((finding.is_bias_map ? "" : "Claim: ") + finding.claim);
  const bool is_amended =
      std::ranges::any_of(finding.comparisons, [](const auto& c) { return c.amended.has_value(); });
  io::HtmlTable table{
      .header = {"Quantity", finding.is_bias_map ? "By the formula" : "Published",
                 finding.basis == verification::Basis::own_data ? "Recomputed" : "Computed",
                 "Error bound"},
      .alignment = "lrrrr"};
  if (is_amended) table.header.emplace_back("Amended");
  for (const verification::Comparison& c : finding.comparisons) {
    table.rows.push_back({c.quantity, digits(c.published, 6), digits(c.computed.value, 6),
                          two_digits(c.computed.error)});
    if (is_amended) table.rows.back().emplace_back(digits(c.amended.value_or(NAN), 6));
  }
  page.table(table);
  if (!finding.remark.empty()) page.paragraph(finding.remark);
  if (!finding.amended_in.empty()) {
    page.paragraph(fmt::format("The source has the amended form in {}.", finding.amended_in));
  }
  if (const std::string scope = finding.scope.text(); !scope.empty()) {
    page.paragraph(fmt::format(
        "It is judged for {}, where its largest bias is {:+.1f} % and {:g} % is allowed.", scope,
        100 * worst_bias(finding), 100 * finding.scope.accuracy));
  }

  verification::Exhibits exhibits = finding.exhibits;
  if (finding.verdict != verification::Verdict::confirmed) add_bias_exhibits(finding, exhibits);
  add_exhibits(page, exhibits);
}

void add_check(io::HtmlPage& page, const Check& check) {
  page.subheading(check.id, pass_badge(check.passed()), check.id);
  page.paragraph(check.requirement);
  if (!check.failure.empty()) {
    page.note(check.failure, io::Tone::bad);
    return;
  }
  io::HtmlTable table{
      .header = {"Quantity", "Computed", "Error bound", "Reference", "Deviation", "Tolerance", ""},
      .alignment = "lrrrrr"};
  for (const verification::Measure& m : check.measures) {
    table.rows.push_back({m.quantity, digits(m.computed.value, m.reference == 0 ? 2 : 9),
                          two_digits(m.computed.error), digits(m.reference, 9),
                          two_digits(m.deviation), two_digits(m.tolerance),
                          pass_badge(m.passed())});
  }
  page.table(table);
  add_exhibits(page, check.exhibits);
}

io::HtmlTable findings_table(const FindingGroup& group) {
  io::HtmlTable table = io::text_table(
      group.title, {"Source", "Claim", "Quantity", "Published", "Computed", "Verdict"}, {},
      "lllrrl");
  for (const Finding* finding : group.findings) {
    const verification::Comparison& first = finding->comparisons.front();
    // A map of a method's bias shows what the method gives, beside no published value.
    const bool is_method = finding->is_bias_map && !finding->is_in_use;
    const bool is_by_formula = is_method && !std::isnan(first.published);
    table.rows.push_back({{finding->source, io::Tone::plain, finding->id},
                          finding->claim,
                          first.quantity,
                          digits(is_method ? NAN : first.published, 5),
                          digits(is_by_formula ? first.published : first.computed.value, 5),
                          verdict_badge(finding->verdict)});
  }
  return table;
}

template <typename Item>
void add_by_topic(io::HtmlPage& page, std::string_view prefix, const std::vector<Item>& items,
                  void (*add)(io::HtmlPage&, const Item&)) {
  std::string topic;
  for (const Item& item : items) {
    if (item.topic != topic) page.heading(fmt::format("{}{}", prefix, item.topic));
    topic = item.topic;
    add(page, item);
  }
}

}  // namespace

std::vector<io::HtmlTable> overview_tables(const SuiteResult& suite) {
  std::vector<io::HtmlTable> tables;
  for (const FindingGroup& group : finding_groups(suite)) tables.push_back(findings_table(group));
  io::HtmlTable checks{"Checks, each with the measure that is nearest its tolerance",
                       {"Check", "Requirement", "Deviation", "Tolerance", "Result"},
                       {},
                       "llrrl"};
  for (const Check& check : suite.checks) {
    const verification::Measure* tightest = check.tightest();
    checks.rows.push_back({{check.id, io::Tone::plain, check.id},
                           check.requirement,
                           two_digits(tightest ? tightest->deviation : NAN),
                           two_digits(tightest ? tightest->tolerance : NAN),
                           pass_badge(check.passed())});
  }
  if (!checks.rows.empty()) tables.push_back(checks);
  return tables;
}

std::string report_html(const SuiteResult& suite) {
  io::HtmlPage page(
      "Verification report",
      fmt::format("Published solutions and laboratory formulas against finite elements. Platen {}.",
                  version));
  add_overview(page, suite);
  add_by_topic(page, "", suite.findings, add_finding);
  add_by_topic(page, "Checks: ", suite.checks, add_check);
  page.heading("Sources");
  page.list(
      {"J. Coronel-Ramirez (1969). An experimental method for determination of Poisson's ratio in "
       "soils. MSc thesis, Iowa State University.",
       "M. H. Farzin, R. J. Krizek and R. B. Corotis. Evaluation of modulus and Poisson's ratio "
       "from triaxial tests.",
       "M. Nayak (1974). The influence of end friction on elastic parameters obtained in triaxial "
       "tests.",
       "W. Świdziński (2000). Determination of elastic moduli of sands from triaxial compression "
       "test."});
  page.paragraph(
      "The exact results carry their usual names. They are derived or restated in Platen's "
      "docs/theory.md.");
  return page.html();
}

}  // namespace platen::reports::verify
