#include "platen/lab/records/formats/clock_time.h"

#include <algorithm>
#include <chrono>
#include <cmath>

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

double seconds_of_date(double year, double month, double day) {
  if (year < 1900 || year > 2200 || month > 12 || day > 31) return NAN;
  const auto date =
      std::chrono::year(static_cast<int>(year)) / static_cast<int>(month) / static_cast<int>(day);
  if (!date.ok()) return NAN;
  return std::chrono::duration<double>(std::chrono::sys_days(date).time_since_epoch()).count();
}

std::optional<ClockTime> parse_date(std::string_view text) {
  const std::size_t mark = text.find_first_of("-./");
  if (mark == text.npos) return {};
  const std::vector<double> fields = fields_between(text, text[mark]);
  if (fields.size() != 3) return {};
  const bool is_year_first = mark == 4;
  const double usual =
      seconds_of_date(fields[is_year_first ? 0 : 2], fields[1], fields[is_year_first ? 2 : 0]);
  const double other =
      is_year_first || text[mark] == '.' ? usual : seconds_of_date(fields[2], fields[0], fields[1]);
  if (std::isnan(usual) && std::isnan(other)) return {};
  return ClockTime{usual, other, true};
}

}  // namespace

std::optional<ClockTime> parse_clock_time(std::string_view cell, std::string_view unit) {
  const std::string lowered = io::lower(cell);
  const bool is_afternoon = lowered.ends_with("pm");
  const bool has_half_day = is_afternoon || lowered.ends_with("am");
  if (has_half_day) cell = io::trim(cell.substr(0, cell.size() - 2));
  ClockTime time;
  if (const std::size_t gap = cell.find_first_of(" T"); gap != cell.npos) {
    const auto date = parse_date(cell.substr(0, gap));
    if (!date) return {};
    time = *date;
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
  if (has_half_day) fields[0] = std::fmod(fields[0], 12) + (is_afternoon ? 12 : 0);
  const double seconds = 3600 * fields[0] + 60 * fields[1] + fields[2];
  time.day_first += seconds;
  time.month_first += seconds;
  return time;
}

}  // namespace platen::lab
