#include "io/csv/durations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/text.hpp"

namespace domp::io {
namespace {

/// Removes digits, with any decimals if they are allowed, and returns their value.
std::optional<double> take_amount(std::string_view& text, bool with_decimals) {
  std::string digits(text.substr(0, text.find_first_not_of(with_decimals ? "0123456789.," : "0123456789")));
  text.remove_prefix(digits.size());
  std::replace(digits.begin(), digits.end(), ',', '.');
  return parse_number(digits);
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// What follows the P of P1DT2H3M4S. Months and years have no fixed length.
std::optional<Duration> parse_period(std::string_view text) {
  std::optional<Duration> total;
  const auto add = [&](std::string_view unit, double seconds) {
    std::string_view rest = text;
    const std::optional<double> amount = take_amount(rest, true);
    if (!amount || !take_prefix(rest, unit)) return;
    total = Duration{total.value_or(Duration()).seconds + *amount * seconds};
    text = rest;
  };
  add("D", kSecondsPerDay);
  if (!take_prefix(text, "T")) return std::nullopt;  // "P1D" is more likely an id
  add("H", kSecondsPerHour);
  add("M", kSecondsPerMinute);
  add("S", 1);
  return text.empty() ? total : std::nullopt;
}

/// Removes ":05", whose value is below 60.
std::optional<double> take_sixtieths(std::string_view& text) {
  if (text.size() < 3 || text[0] != ':' || !is_digit(text[1]) || !is_digit(text[2])) return std::nullopt;
  text.remove_prefix(1);
  const std::optional<double> amount = take_amount(text, text.find(':') == std::string_view::npos);
  return amount && *amount < kSecondsPerMinute ? amount : std::nullopt;
}

}  // namespace

std::optional<Duration> parse_duration(std::string_view cell) {
  if (take_prefix(cell, "P")) return parse_period(cell);
  if (cell.find(':') == std::string_view::npos) return std::nullopt;
  std::optional<double> lead = take_amount(cell, false);
  std::optional<double> days;
  if (lead && take_prefix(cell, " day")) {
    for (const char* filler : {"s", ",", " "}) take_prefix(cell, filler);
    days = lead;
    lead = take_amount(cell, false);
  }
  const std::optional<double> second = lead ? take_sixtieths(cell) : std::nullopt;
  if (!second) return std::nullopt;
  if (cell.empty() && !days) return Duration{*lead * kSecondsPerMinute + *second, true};
  const std::optional<double> third = take_sixtieths(cell);
  if (!third || !cell.empty()) return std::nullopt;
  return Duration{days.value_or(0) * kSecondsPerDay + *lead * kSecondsPerHour + *second * kSecondsPerMinute +
                  *third};
}

std::string format_duration(double seconds) {
  constexpr double kMilliseconds = 1000;
  const double size = std::round(std::abs(seconds) * kMilliseconds) / kMilliseconds;
  const double rest = std::fmod(size, kSecondsPerMinute);
  return fmt::format(
      "{}{:.0f}:{:02.0f}:{}", seconds < 0 ? "-" : "", std::floor(size / kSecondsPerHour),
      std::floor(std::fmod(size, kSecondsPerHour) / kSecondsPerMinute),
      rest == std::floor(rest) ? fmt::format("{:02.0f}", rest) : fmt::format("{:06.3f}", rest));
}

}  // namespace domp::io
