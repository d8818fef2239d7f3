// Lengths of time as clocks, pandas and ISO 8601 write them: 0:12:00, 1 days 02:30:00.5 or PT12M.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace domp::io {

inline constexpr double kSecondsPerMinute = 60;
inline constexpr double kSecondsPerHour = 3600;
inline constexpr double kSecondsPerDay = 86400;

struct Duration {
  double seconds = 0;
  bool is_short = false;  ///< it reads 12:30, which `seconds` takes for minutes and seconds
};

[[nodiscard]] std::optional<Duration> parse_duration(std::string_view cell);

/// As h:mm:ss, to the millisecond.
[[nodiscard]] std::string format_duration(double seconds);

}  // namespace domp::io
