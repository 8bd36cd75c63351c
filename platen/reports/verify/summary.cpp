#include <fmt/format.h>

#include <algorithm>

#include "platen/reports/verify/outputs.h"

namespace platen::reports::verify {
namespace {

using verification::Check, verification::Verdict;

/// A label, then the words in lines that fit the screen.
std::string labelled_words(std::string_view label, const std::vector<std::string>& words) {
  if (words.empty()) return {};
  std::string text;
  std::string line = fmt::format("  {:<17}", label);
  for (const std::string& word : words) {
    if (line.size() + word.size() > 98) {
      text += line + '\n';
      line = std::string(19, ' ');
    }
    line += ' ' + word + (&word == &words.back() ? "" : ",");
  }
  return text + line + '\n';
}

/// Five or more ids in a row that start with the same word become one, such as "water-… (10)".
std::vector<std::string> in_families(const std::vector<std::string>& ids) {
  std::vector<std::string> words;
  for (auto first = ids.begin(); first != ids.end();) {
    const std::string family = first->substr(0, first->find('-')) + '-';
    const auto last =
        std::find_if(first + 1, ids.end(), [&](const auto& id) { return !id.starts_with(family); });
    if (last - first >= 5) {
      words.push_back(fmt::format("{}… ({})", family, last - first));
    } else {
      words.insert(words.end(), first, last);
    }
    first = last;
  }
  return words;
}

std::string failure_lines(const Check& check) {
  std::string text = fmt::format("  FAILED {}: {}\n", check.id,
                                 check.failure.empty() ? check.requirement : check.failure);
  for (const verification::Measure& measure : check.measures) {
    if (measure.passed()) continue;
    text += fmt::format("    {}: out by {:.2g}, tolerance {:.2g}\n", measure.quantity,
                        measure.deviation, measure.tolerance);
  }
  return text;
}

/// The first comparison of each refuted finding.
std::string discrepancy_lines(const FindingGroup& group) {
  std::string text;
  for (const verification::Finding* finding : group.findings) {
    if (finding->verdict != Verdict::refuted) continue;
    const verification::Comparison& first = finding->comparisons.front();
    text += fmt::format("  {:<20} {:>10.4g} {:>10.4g}  {}\n", finding->id, first.published + 0.0,
                        first.computed.value, first.quantity);
  }
  if (text.empty()) return {};
  return fmt::format("\n{:<22} {:>10} {:>10}\n{}", "Refuted", "published", "computed", text);
}

/// The refuted findings on the papers get a table. A correction is refuted by its worst point,
/// which its first comparison need not be.
std::string group_lines(const FindingGroup& group) {
  const bool has_table = !group.findings.front()->is_in_use;
  std::string text = findings_headline(group) + '\n';
  for (const auto& [name, verdict] : verification::verdict_names) {
    std::vector<std::string> ids;
    for (const verification::Finding* finding : group.findings) {
      if (finding->verdict == verdict) ids.push_back(finding->id);
    }
    if (verdict != Verdict::refuted || !has_table) text += labelled_words(name, ids);
  }
  return has_table ? text + discrepancy_lines(group) : text;
}

}  // namespace

std::string checks_headline(const SuiteResult& suite) {
  using std::ranges::count_if;
  const auto own = count_if(suite.checks, &Check::is_self_check);
  const auto own_passed =
      count_if(suite.checks, [](const Check& c) { return c.is_self_check && c.passed(); });
  const auto passed = count_if(suite.checks, &Check::passed);
  return fmt::format(
      "Checks: {} of {} passed{}", passed - own_passed, std::ssize(suite.checks) - own,
      own == 0 ? "" : fmt::format(" (and {} of {} against Platen itself)", own_passed, own));
}

std::vector<FindingGroup> finding_groups(const SuiteResult& suite) {
  std::vector<FindingGroup> groups{{"Findings"}, {"Corrections in use"}};
  for (const verification::Finding& finding : suite.findings)
    groups[finding.is_in_use ? 1 : 0].findings.push_back(&finding);
  std::erase_if(groups, [](const FindingGroup& group) { return group.findings.empty(); });
  return groups;
}

std::string findings_headline(const FindingGroup& group) {
  std::vector<std::string> counts;
  for (const auto& [name, verdict] : verification::verdict_names) {
    const auto count = std::ranges::count(group.findings, verdict, &verification::Finding::verdict);
    if (count > 0 || !group.findings.front()->is_in_use)
      counts.push_back(fmt::format("{} {}", count, name));
  }
  return fmt::format("{}: {}", group.title, fmt::join(counts, ", "));
}

std::string summary_text(const SuiteResult& suite) {
  std::vector<std::string> passed;
  std::vector<std::string> consistent;
  std::string failures;
  for (const Check& check : suite.checks) {
    if (check.passed()) {
      (check.is_self_check ? consistent : passed).push_back(check.id);
    } else {
      failures += failure_lines(check);
    }
  }
  std::string text;
  if (!suite.checks.empty())
    text = checks_headline(suite) + '\n' + labelled_words("passed", in_families(passed)) +
           labelled_words("against itself", consistent) + failures;
  for (const FindingGroup& group : finding_groups(suite))
    text += (text.empty() ? "" : "\n") + group_lines(group);
  return text;
}

}  // namespace platen::reports::verify
