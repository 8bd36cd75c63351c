#include "platen/verification/suite.h"

#include <algorithm>
#include <map>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::verification {
namespace {

struct Listed : Entry {
  std::string topic;
};

std::multimap<int, Listed>& entries_by_rank() {
  static std::multimap<int, Listed> entries;
  return entries;
}

void require_known_prefixes(const std::vector<std::string>& prefixes) {
  std::vector<std::string> ids;
  for (const auto& [rank, entry] : entries_by_rank()) ids.push_back(entry.id);
  for (const std::string& prefix : prefixes) {
    if (std::ranges::any_of(ids, [&](const auto& id) { return id.starts_with(prefix); })) continue;
    io::reject("no check or finding has an id that starts with \"{}\"{}", io::excerpt(prefix),
               io::suggestion(prefix, ids));
  }
}

void run_entry(const Listed& entry, Bench& bench, SuiteResult& result) {
  const auto label = [&](auto outcome) {
    outcome.id = entry.id;
    outcome.topic = entry.topic;
    return outcome;
  };
  try {
    if (const auto* check = std::get_if<Check (*)(Bench&)>(&entry.run)) {
      result.checks.push_back(label((*check)(bench)));
    } else {
      Finding finding = label(std::get<Finding (*)(Bench&)>(entry.run)(bench));
      finding.verdict = judge(finding);
      result.findings.push_back(std::move(finding));
    }
  } catch (const std::exception& error) {
    result.checks.push_back(
        label(Check{.requirement = "It runs to its end.", .failure = error.what()}));
  }
}

}  // namespace

Registration::Registration(int rank, const std::string& topic, const std::vector<Entry>& entries) {
  for (const Entry& entry : entries) entries_by_rank().emplace(rank, Listed{entry, topic});
}

bool SuiteResult::passed() const { return std::ranges::all_of(checks, &Check::passed); }

SuiteResult run_suite(Bench& bench, const std::vector<std::string>& prefixes) {
  require_known_prefixes(prefixes);
  SuiteResult result;
  for (const auto& [rank, entry] : entries_by_rank()) {
    const auto selects = [&id = entry.id](const auto& prefix) { return id.starts_with(prefix); };
    if (prefixes.empty() ? bench.is_full || !entry.is_slow : std::ranges::any_of(prefixes, selects))
      run_entry(entry, bench, result);
  }
  return result;
}

}  // namespace platen::verification
