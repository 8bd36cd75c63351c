#pragma once

#include <optional>
#include <string_view>

namespace platen::lab {

struct ClockTime {
  double seconds = 0;
  bool has_date = false;
};

/// From "1:30:00" or "1:30:00.5", which may follow a date as 2024-03-01 or 01.03.2024. Without a
/// date, "1:30" needs a `unit` such as "mm:ss" or "hh:mm". Dates with slashes are not read, since
/// the day and the month may stand either way.
std::optional<ClockTime> parse_clock_time(std::string_view cell, std::string_view unit);

}  // namespace platen::lab
