#include "io/csv/numerals.hpp"

#include <array>
#include <string>

#include "io/csv/durations.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

constexpr std::array<std::string_view, 8> kGroupMarks = {",",      ".",      " ",      "'",
                                                         "\u00A0", "\u202F", "\u2009", "\u2019"};
constexpr std::string_view kTypographicMinus = "\u2212";
constexpr std::size_t kGroupDigits = 3;

std::string_view take_digits(std::string_view& text) {
  std::size_t end = 0;
  while (end < text.size() && is_digit(text[end])) ++end;
  const std::string_view digits = text.substr(0, end);
  text.remove_prefix(end);
  return digits;
}

}  // namespace

std::optional<double> parse_numeral(std::string_view cell, char decimal) {
  if (decimal == '.' || cell.find('.') == std::string_view::npos) {
    if (const std::optional<double> value = parse_number(cell)) return value;
  }
  std::string plain;
  if (cell.starts_with('-') || cell.starts_with(kTypographicMinus)) {
    plain = "-";
    cell.remove_prefix(cell.starts_with('-') ? 1 : kTypographicMinus.size());
  } else if (cell.starts_with('+')) {
    cell.remove_prefix(1);
  }
  const std::string_view head = take_digits(cell);
  plain += head;
  for (const std::string_view mark : kGroupMarks) {
    if (mark.front() == decimal || !cell.starts_with(mark)) continue;
    if (head.empty() || head.size() > kGroupDigits || head.front() == '0') return std::nullopt;
    while (cell.starts_with(mark)) {
      cell.remove_prefix(mark.size());
      const std::string_view group = take_digits(cell);
      if (group.size() != kGroupDigits) return std::nullopt;
      plain += group;
    }
    break;
  }
  if (cell.starts_with(decimal)) {
    plain += '.';
    cell.remove_prefix(1);
    plain += take_digits(cell);
  }
  if (!cell.empty() && cell.front() != 'e' && cell.front() != 'E') return std::nullopt;
  return parse_number(plain += cell);
}

bool is_numeral(std::string_view cell) {
  return parse_numeral(cell, '.') || parse_numeral(cell, ',') || parse_duration(cell);
}

bool is_text(std::string_view cell) { return !is_numeral(cell) && !is_missing_word(cell) && !is_dash(cell); }

std::optional<char> decimal_mark_of(std::string_view cell) {
  if (cell.find_first_of(".,") == std::string_view::npos) return std::nullopt;
  const bool with_point = parse_numeral(cell, '.').has_value();
  if (with_point == parse_numeral(cell, ',').has_value()) return std::nullopt;
  return with_point ? '.' : ',';
}

}  // namespace domp::io
