#include "platen/lab/records/phases/blocks.h"

#include <algorithm>
#include <functional>

#include "platen/lab/records/phases/cell_log.h"

namespace platen::lab {
namespace {

std::string test_fact(const Readings& readings) {
  const auto fact = std::ranges::find(readings.facts, Role::test, &Fact::role);
  return fact == readings.facts.end() ? "" : fact->values.front();
}

bool may_be_one_test(const Readings& a, const Readings& b) {
  const bool facts_differ =
      !test_fact(a).empty() && !test_fact(b).empty() && test_fact(a) != test_fact(b);
  return a.kind == b.kind && a.load == b.load && a.deformation == b.deformation && !facts_differ &&
         !a.stands_beside && !b.stands_beside && !a.rows.empty() && !b.rows.empty() &&
         (a.name == b.name || (!a.is_named && !b.is_named));
}

/// Whether the step from one block to the next is no larger than those on either side of it.
bool is_continuous(const Channel& a, const Channel& b) {
  double step = 0;
  for (std::size_t i = 1; i <= 3; ++i) {
    if (i < a.size()) step = std::fmax(step, std::abs(a[a.size() - i] - a[a.size() - i - 1]));
    if (i < b.size()) step = std::fmax(step, std::abs(b[i] - b[i - 1]));
  }
  const double range =
      std::max({extent(a.values), extent(b.values), std::abs(b.values.back() - a[0])});
  const double gap = std::abs(b[0] - a.values.back());
  return gap <= std::clamp(2.5 * step, range / 50, range / 3);
}

/// Whether the second block starts much nearer to the end of the first than to its start.
bool has_moved_on(const Channel& a, const Channel& b) {
  const double travel = std::abs(b[0] - a[0]);
  return travel > 0.05 * extent(a.values) && travel > 2 * std::abs(b[0] - a.values.back());
}

bool carries_on(const Readings& a, const Readings& b) {
  const Channel& load = a[a.load];
  const Channel& travel = a[a.deformation];
  const bool travels_on = is_continuous(travel, b[b.deformation]);
  // A plate is unloaded in long steps.
  if (a.kind == TestKind::plate && travels_on && has_moved_on(travel, b[b.deformation]))
    return true;
  // An oedometer's steps may each have a block.
  const bool has_own_size = std::ranges::count(b.facts, Role::height, &Fact::role) > 0;
  if (a.is_load_step && b.is_load_step && !has_own_size && b[b.load][0] != load.values.back())
    return true;
  const bool is_oedometer = a.kind == TestKind::oedometer || a.says_oedometer;
  if (is_oedometer && extent(b[b.load].values) == 0 && has_moved_on(travel, b[b.deformation]))
    return true;
  if (!is_continuous(load, b[b.load])) return false;
  // Under load, the gauges may have been set to zero for the new block.
  if (has_moved_on(load, b[b.load]) && std::abs(b[b.load][0]) > 0.15 * extent(load.values))
    return true;
  if (!travels_on) return false;
  const bool goes_on_in_time = a.has(Role::time) && b.has(Role::time) &&
                               b[Role::time][0] >= a[Role::time].values.back() &&
                               is_continuous(a[Role::time], b[Role::time]);
  return goes_on_in_time || has_moved_on(travel, b[b.deformation]);
}

void append_channels(Readings& a, Readings& b) {
  const std::size_t count = a.rows.size();
  for (auto& [role, channel] : b.channels) {
    const bool is_label = b.labels.contains(role);
    if (is_label) {
      std::vector<std::string>& labels = a.labels[role];
      for (double& index : channel.values) index += static_cast<double>(labels.size());
      labels.insert(labels.end(), b.labels[role].begin(), b.labels[role].end());
    }
    Channel& joined = a.channels[role];
    joined.values.resize(count, first_reading(channel.values));
    joined.values.insert(joined.values.end(), channel.values.begin(), channel.values.end());
    joined.resolution = channel.resolution;
  }
  for (auto& [role, channel] : a.channels) {
    const bool stays =
        term_of(role).content == Content::label || term_of(role).dimension == io::Dimension::stress;
    channel.values.resize(count + b.rows.size(), stays ? channel.values.back() : missing);
  }
}

template <typename Items, typename Key>
void add_new(Items& items, const Items& more, Key key) {
  for (const auto& item : more) {
    if (std::ranges::find(items, std::invoke(key, item), key) == items.end()) items.push_back(item);
  }
}

void append_block(Readings& a, Readings b, bool is_preparation) {
  const std::size_t count = a.rows.size();
  append_channels(a, b);
  if (a.stages.empty()) a.stages.push_back({0, a.name});
  if (b.stages.empty()) b.stages.push_back({0, b.name});
  for (const Stage& stage : b.stages) a.stages.push_back({count + stage.first, stage.name});
  const std::uint32_t offset = b.rows.front() > a.rows.back() ? 0 : a.rows.back();
  for (const std::uint32_t row : b.rows) a.rows.push_back(offset + row);
  a.provenance.notes.push_back(
      offset == 0 ? fmt::format("the block from row {} belongs to the same test", b.rows.front())
                  : fmt::format("\"{}\" belongs to the same test; its rows are numbered on from {}",
                                b.name, offset));

  // What is stated afresh for the block of shear holds from there.
  for (const Fact& fact : b.facts) {
    const auto old = std::ranges::find(a.facts, fact.role, &Fact::role);
    if (old == a.facts.end()) {
      a.facts.push_back(fact);
    } else if (is_preparation && old->values != fact.values) {
      if (fact.role == Role::diameter || fact.role == Role::height) a.size_reading = count;
      *old = fact;
    }
  }
  if (phase_named(a.name) && !phase_named(b.name)) a.name = b.name;
  add_new(a.provenance.columns, b.provenance.columns, &ColumnUse::role);
  add_new(a.provenance.warnings, b.provenance.warnings, std::identity{});
  if (b.has(Role::time) && b.time_unit.empty()) a.time_unit.clear();
  a.is_in_blocks = true;
}

}  // namespace

bool is_summary(const Table& table, const Table& longest) {
  if (table.is_named || table.row_count > 4 || longest.row_count < 4 * table.row_count + 2)
    return false;
  // The first readings of a test, before its heading is repeated.
  const std::vector<double>& loads = load_column(table)->values;
  if (loads.size() > 2 && std::ranges::is_sorted(loads) &&
      loads.back() <= first_reading(load_column(longest)->values)) {
    return false;
  }
  return mentions(name_key(table.name),
                  {"extrem", "summary", "statisti", "result", "ergebnis", "max", "peak"}) ||
         !std::ranges::equal(table.headings, longest.headings, {}, &Heading::text, &Heading::text);
}

void complete_block(Table& table, const Table& next) {
  const auto kind = phase_named(table.name);
  if (!kind || kind == PhaseKind::shear || has_curve(table) || !has_curve(next) ||
      table.kind != next.kind || table.columns.empty() || table.row_count < 2) {
    return;
  }
  for (const auto column_of : {load_column, deformation_column}) {
    if (column_of(table) != nullptr) continue;
    const Column& model = *column_of(next);
    table.columns.push_back({model.role, model.rank, table.headings.size(), model.heading,
                             std::vector<double>(table.row_count)});
    table.headings.push_back(model.heading);
  }
}

std::vector<Readings> join_blocks(std::vector<Readings> blocks) {
  std::vector<double> loadings;
  loadings.reserve(blocks.size());
  for (const Readings& block : blocks) loadings.push_back(extent(block[block.load].values));
  std::vector<Readings> tests;
  bool is_preparation = false;  // Whether the last of them has had no loading yet.
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Readings& block = blocks[i];
    const auto name = phase_named(block.name);
    const auto later = std::span(loadings).subspan(i, std::min<std::size_t>(5, blocks.size() - i));
    const bool prepares =
        block.kind == TestKind::triaxial &&
        (loadings[i] < 0.05 * std::ranges::max(later) || (name && name != PhaseKind::shear));
    if (!tests.empty() && may_be_one_test(tests.back(), block) &&
        (is_preparation || carries_on(tests.back(), block))) {
      append_block(tests.back(), std::move(block), is_preparation);
      is_preparation = is_preparation && prepares;
    } else {
      tests.push_back(std::move(block));
      is_preparation = prepares;
    }
  }
  return tests;
}

}  // namespace platen::lab
