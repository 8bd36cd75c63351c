#include <cmath>
#include <memory>
#include <set>

#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/sweeps/plan.h"
#include "platen/sweeps/sampling.h"

namespace platen::sweeps {
namespace {

using io::Key;
using RangeTable = std::map<std::string, Value>;

constexpr Key count_key{"count",           "", io::Dimension::ratio, {1, most_sweep_cases}, {},
                        Key::Kind::integer};
constexpr Key seed_key{"seed", "", io::Dimension::ratio, {0, 1e9}, {}, Key::Kind::integer};
constexpr Key scale_key{.name = "scale", .kind = Key::Kind::choice, .choices = "linear|log"};
constexpr Key sampling_key{
    .name = "sampling", .kind = Key::Kind::choice, .choices = "latin-hypercube|sobol"};

[[noreturn]] void refuse_entry(const cases::SweepEntry& entry, std::string_view fault) {
  io::reject("{}: sweep.{}: {}", entry.origin, io::excerpt(entry.name), fault);
}

std::int64_t whole_number(const cases::SweepEntry& entry, const Key& key, const Value& value) {
  const double* number = std::get_if<double>(&value);
  if (number == nullptr || *number != std::round(*number) || !key.allowed.contains(*number)) {
    refuse_entry(entry, fmt::format("found a {} of {}; expected a whole number from {:.0f} to the "
                                    "limit of {:.0f}",
                                    key.name, io::excerpt(cases::to_text(value)), key.allowed.low,
                                    key.allowed.high));
  }
  return static_cast<std::int64_t>(*number);
}

struct Interval {
  double from, to;
  bool is_logarithmic;
  bool is_whole;

  /// Fourteen digits drop the round-off, so that 0.3 in a range is the 0.3 of a list or of a finer
  /// range, and its stored result is found again.
  double at(double share) const {
    if (share == 0 || share == 1) return share == 0 ? from : to;
    const double exact =
        is_logarithmic ? from * std::pow(to / from, share) : std::lerp(from, to, share);
    if (!is_logarithmic && std::abs(exact) < 1e-14 * std::abs(to - from)) return 0;
    return is_whole ? std::round(exact) : *io::parse_number(fmt::format("{:.14g}", exact));
  }
};

/// Whether a table's column only names its cases or remarks on them.
bool is_annotation(std::string_view heading) {
  const std::set<std::string> headings{"id",    "case",    "name",     "label",  "note",
                                       "notes", "comment", "comments", "remark", "remarks"};
  return headings.contains(io::lower(heading));
}

class AxisReader {
 public:
  AxisReader(const cases::CaseFile& file, const cases::KeyTables& tables, std::string own_column,
             std::vector<std::string>& warnings)
      : file_(file), tables_(tables), own_column_(std::move(own_column)), warnings_(warnings) {}

  std::vector<SweepAxis> read() {
    for (const cases::SweepEntry& entry : file_.sweep) {
      if (entry.name == "table") {
        add_table(entry);
      } else if (entry.name == "samples" || entry.name == "sampling" || entry.name == "seed") {
        sampling_options_[entry.name] = &entry;
      } else if (const auto* range = std::get_if<RangeTable>(&entry.content)) {
        add_range(entry, *range);
      } else {
        add_list(entry);
      }
    }
    finish_samples();
    return std::move(axes_);
  }

 private:
  const Key& claim(const std::string& path, const std::string& origin) {
    const Key& key = find_key(tables_, path, origin);
    if (path == "model") throw io::InputError(origin + ": model: a sweep has one model");
    if (!swept_.insert(path).second) {
      io::reject("{}: {}: found it swept twice", origin, path);
    }
    return key;
  }

  Value normal(const Key& key, const std::string& path, const cases::Setting& setting) {
    Value value = normal_value(key, path, setting);
    if (!warned_.contains(path)) {
      if (std::string warning = unit_warning(key, path, setting); !warning.empty()) {
        warned_.insert(path);
        warnings_.push_back(std::move(warning));
      }
    }
    return value;
  }

  static const Value& single_value(const cases::SweepEntry& entry) {
    const auto* value = std::get_if<Value>(&entry.content);
    if (value == nullptr) refuse_entry(entry, "expected one value");
    return *value;
  }

  void add_list(const cases::SweepEntry& entry) {
    const Key& key = claim(entry.name, entry.origin);
    const auto* list = std::get_if<std::vector<Value>>(&entry.content);
    std::vector<Value> values = list != nullptr ? *list : std::vector{single_value(entry)};
    if (values.empty()) refuse_entry(entry, "found an empty list; expected at least one value");
    for (Value& value : values) value = normal(key, entry.name, {value, entry.origin});
    axes_.push_back({{entry.name}, entry.origin, std::ssize(values), [values](std::int64_t i) {
                       return std::vector{values[i]};
                     }});
  }

  Interval read_interval(const cases::SweepEntry& entry, const RangeTable& range) {
    const Key& key = claim(entry.name, entry.origin);
    for (const auto& [name, value] : range) {
      if (name == "from" || name == "to" || name == "count" || name == "scale") continue;
      refuse_entry(entry, fmt::format("found \"{}\"; a range takes from, to, count and scale",
                                      io::excerpt(name)));
    }
    if (!range.contains("from") || !range.contains("to"))
      refuse_entry(entry, "a range needs from and to");
    if (key.kind == Key::Kind::choice || key.kind == Key::Kind::flag) {
      refuse_entry(entry, "found a range; expected a list, each " + describe_allowed(key));
    }
    const auto end = [&](const char* name) {
      return std::get<double>(normal(key, entry.name, {range.at(name), entry.origin}));
    };
    const bool is_logarithmic =
        range.contains("scale") &&
        cases::to_text(cases::normal_value(scale_key, entry.name + ".scale",
                                           {range.at("scale"), entry.origin})) == "log";
    const Interval interval{end("from"), end("to"), is_logarithmic, key.kind == Key::Kind::integer};
    if (is_logarithmic && !(interval.from * interval.to > 0)) {
      refuse_entry(entry, "a log range needs ends of one sign, and neither zero");
    }
    return interval;
  }

  void add_range(const cases::SweepEntry& entry, const RangeTable& range) {
    const Interval interval = read_interval(entry, range);
    if (!range.contains("count")) {
      if (sampled_.empty()) {
        sample_axis_ = axes_.size();
        axes_.push_back({.origin = entry.origin});
      }
      axes_[sample_axis_].keys.push_back(entry.name);
      sampled_.push_back(interval);
      return;
    }
    const std::int64_t count = whole_number(entry, count_key, range.at("count"));
    axes_.push_back({{entry.name}, entry.origin, count, [=](std::int64_t i) {
                       const double share =
                           i == 0 ? 0 : static_cast<double>(i) / static_cast<double>(count - 1);
                       return std::vector<Value>{interval.at(share)};
                     }});
  }

  void finish_samples() {
    if (sampled_.empty()) {
      if (sampling_options_.empty()) return;
      refuse_entry(*sampling_options_.begin()->second,
                   "found nothing to sample; expected ranges without a count");
    }
    SweepAxis& axis = axes_[sample_axis_];
    if (!sampling_options_.contains("samples")) {
      refuse_entry({axis.keys.front(), axis.origin},
                   "found a range without a count; expected a count, or samples = N in [sweep]");
    }
    const auto number = [&](const char* name, const Key& key) -> std::int64_t {
      const auto found = sampling_options_.find(name);
      if (found == sampling_options_.end()) return 0;
      return whole_number(*found->second, key, single_value(*found->second));
    };
    axis.size = number("samples", count_key);
    const auto method = sampling_options_.find("sampling");
    const bool is_sobol = method != sampling_options_.end() &&
                          cases::to_text(cases::normal_value(
                              sampling_key, "sweep.sampling",
                              {single_value(*method->second), method->second->origin})) == "sobol";
    const std::int64_t seed = number("seed", seed_key);
    axis.prepare = [=, count = axis.size, intervals = sampled_](
                       Team& team, const std::filesystem::path& folder) -> SweepAxis::Values {
      const UnitPoints points =
          is_sobol ? sobol_points(intervals.size(), seed)
                   : latin_hypercube_points(intervals.size(), count, seed, team, folder);
      return [=](std::int64_t index) {
        std::vector<Value> values;
        for (const double share : points(index))
          values.emplace_back(intervals[values.size()].at(share));
        return values;
      };
    };
  }

  void add_table(const cases::SweepEntry& entry) {
    const std::filesystem::path path = std::filesystem::path(file_.settings.file).parent_path() /
                                       cases::to_text(single_value(entry));
    const auto table = std::make_shared<CaseTable>(path);
    SweepAxis axis{.origin = path.string(), .table = table};
    for (std::size_t column = 0; column < table->file.header().size(); ++column) {
      const ColumnHeading heading = read_heading(table->file.header()[column]);
      const std::string& name = heading.name;
      const bool is_own =
          !own_column_.empty() && (name == own_column_ || name == own_column_ + "_error");
      if (is_own || is_annotation(name)) continue;
      axis.keys.push_back(name);
      table->columns.push_back({column, heading, &claim(name, path.string())});
    }
    axis.values = [table](std::int64_t row) { return table->values(row); };
    axes_.push_back(std::move(axis));
  }

  const cases::CaseFile& file_;
  const cases::KeyTables& tables_;
  std::string own_column_;
  std::vector<std::string>& warnings_;
  std::vector<SweepAxis> axes_;
  std::set<std::string> swept_;
  std::set<std::string> warned_;
  std::map<std::string, const cases::SweepEntry*> sampling_options_;
  std::vector<Interval> sampled_;
  std::size_t sample_axis_ = 0;
};

}  // namespace

std::vector<SweepAxis> read_axes(const cases::CaseFile& file, const cases::KeyTables& tables,
                                 const std::string& own_column,
                                 std::vector<std::string>& warnings) {
  return AxisReader(file, tables, own_column, warnings).read();
}

}  // namespace platen::sweeps
