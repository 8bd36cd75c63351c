#pragma once

#include <optional>
#include <string_view>

namespace platen::lab {

/// In seconds. They differ for a date such as 01/03/2024, and are NaN where there is no such day.
struct ClockTime {
  double day_first = 0;
  double month_first = 0;
  bool has_date = false;
};

/// From "1:30:00" or "1:30:00.5 PM", which may follow a date as 2024-03-01, 01.03.2024 or
/// 01/03/2024. Without a date, "1:30" needs a `unit` such as "mm:ss" or "hh:mm".
std::optional<ClockTime> parse_clock_time(std::string_view cell, std::string_view unit);

}  // namespace platen::lab
