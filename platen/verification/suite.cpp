#include "platen/verification/suite.h"

#include <algorithm>
#include <map>

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::verification {
namespace {

struct Topic {
  std::string name;
  std::vector<Entry> entries;
};

std::multimap<int, Topic>& registered_topics() {
  static std::multimap<int, Topic> topics;
  return topics;
}

void require_known_prefixes(const std::vector<std::string>& prefixes) {
  std::vector<std::string> ids;
  for (const auto& [rank, topic] : registered_topics()) {
    for (const Entry& entry : topic.entries) ids.push_back(entry.id);
  }
  for (const std::string& prefix : prefixes) {
    if (std::ranges::any_of(ids, [&](const auto& id) { return id.starts_with(prefix); })) continue;
    io::reject("no check or finding has an id that starts with \"{}\"{}", io::excerpt(prefix),
               io::suggestion(prefix, ids));
  }
}

void run_entry(const Entry& entry, const std::string& topic, Bench& bench, SuiteResult& result) {
  const auto label = [&](auto outcome) {
    outcome.id = entry.id;
    outcome.topic = topic;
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

Registration::Registration(int rank, std::string topic, std::vector<Entry> entries) {
  registered_topics().emplace(rank, Topic{std::move(topic), std::move(entries)});
}

bool SuiteResult::passed() const { return std::ranges::all_of(checks, &Check::passed); }

SuiteResult run_suite(Bench& bench, const std::vector<std::string>& prefixes) {
  require_known_prefixes(prefixes);
  SuiteResult result;
  for (const auto& [rank, topic] : registered_topics()) {
    for (const Entry& entry : topic.entries) {
      const auto selects = [&](const std::string& prefix) { return entry.id.starts_with(prefix); };
      if (prefixes.empty() || std::ranges::any_of(prefixes, selects)) {
        run_entry(entry, topic.name, bench, result);
      }
    }
  }
  return result;
}

}  // namespace platen::verification
