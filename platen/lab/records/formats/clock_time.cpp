#include "platen/lab/records/formats/clock_time.h"

#include <algorithm>
#include <chrono>

#include "platen/io/text.h"

namespace platen::lab {
namespace {

/// None unless each is a plain number.
std::vector<double> fields_between(std::string_view text, char separator) {
  std::vector<double> fields;
  for (const std::string& field : io::split(text, separator)) {
    const auto number = io::parse_number(io::replace_all(field, ",", "."));
    if (!number || field.size() > 12 || field.find_first_not_of("0123456789.,") != field.npos)
      return {};
    fields.push_back(*number);
  }
  return fields;
}

std::optional<double> seconds_of_date(std::string_view text) {
  const bool is_iso = text.find('-') != text.npos;
  std::vector<double> fields = fields_between(text, is_iso ? '-' : '.');
  if (fields.size() != 3) return {};
  if (!is_iso) std::swap(fields[0], fields[2]);
  if (fields[0] < 1900 || fields[0] > 2200 || fields[1] > 12 || fields[2] > 31) return {};
  const auto date = std::chrono::year(static_cast<int>(fields[0])) / static_cast<int>(fields[1]) /
                    static_cast<int>(fields[2]);
  if (!date.ok()) return {};
  return std::chrono::duration<double>(std::chrono::sys_days(date).time_since_epoch()).count();
}

}  // namespace

std::optional<ClockTime> parse_clock_time(std::string_view cell, std::string_view unit) {
  ClockTime time;
  if (const std::size_t gap = cell.find_first_of(" T"); gap != cell.npos) {
    const auto date = seconds_of_date(cell.substr(0, gap));
    if (!date) return {};
    time = {*date, true};
    cell = io::trim(cell.substr(gap + 1));
    if (cell.ends_with('Z')) cell.remove_suffix(1);
  }
  std::vector<double> fields = fields_between(cell, ':');
  if (fields.size() < 2 || fields.size() > 3 || fields[1] >= 60 || fields.back() >= 60) return {};
  const std::string form = io::lower(unit);
  if (fields.size() == 3 && !time.has_date && form.find(':') != form.npos && form[0] != 'h')
    return {};
  if (fields.size() == 2) {
    const bool has_hours = time.has_date || form.starts_with('h');
    if (!time.has_date && (std::ranges::count(form, ':') != 1 || !(has_hours || form[0] == 'm')))
      return {};
    fields.insert(has_hours ? fields.end() : fields.begin(), 0);
  }
  time.seconds += 3600 * fields[0] + 60 * fields[1] + fields[2];
  return time;
}

}  // namespace platen::lab
