#include "io/text.hpp"

#include <fmt/format.h>

#include <array>
#include <charconv>
#include <cmath>

namespace domp::io {
namespace {

/// No-break space, zero-width space and byte-order mark.
constexpr std::array<std::string_view, 3> kWideSpaces = {"\u00A0", "\u200B", "\uFEFF"};
constexpr double kLargestExactInteger = 9007199254740992.0;  // 2^53
/// A quotation longer than this would bury the message around it.
constexpr std::size_t kLongestQuotation = 60;

bool is_continuation_byte(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

}  // namespace

std::string_view trim(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
    if (text.empty() || (is_ascii(text.front()) && is_ascii(text.back()))) break;
    for (const std::string_view space : kWideSpaces) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::string lower(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty() || word.find(' ') != std::string_view::npos) return false;
  for (std::size_t at = list.find(word); at != std::string_view::npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

std::optional<double> parse_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || !std::isfinite(value)) return std::nullopt;
  return value + 0.0;  // turns -0 into 0
}

std::optional<std::int64_t> as_integer(double value) {
  if (std::abs(value) > kLargestExactInteger || value != std::floor(value)) return std::nullopt;
  return static_cast<std::int64_t>(value);
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  const std::optional<double> value = parse_number(word);
  return value ? as_integer(*value) : std::nullopt;
}

bool is_missing_word(std::string_view word) {
  if (word.empty()) return true;
  return !is_digit(word.front()) &&
         is_one_of(lower(word), "na n/a #n/a <na> nan null none inf +inf infinity");
}

std::string format_number(double value, int digits) {
  if (const auto whole = as_integer(value)) return std::to_string(*whole);
  if (digits == 0) return fmt::format("{}", value);
  // A large value reads better in full than with an exponent.
  const bool large = std::abs(value) >= std::pow(10, digits) && std::abs(value) < kLargestExactInteger;
  return large ? fmt::format("{:.0f}", value) : fmt::format("{:.{}g}", value, digits);
}

std::string count_of(std::int64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string join(std::span<const std::string> words, std::string_view separator) {
  std::string result;
  for (std::size_t index = 0; index < words.size(); ++index) {
    if (index > 0) result += separator;
    result += words[index];
  }
  return result;
}

std::string csv_quoted(std::string_view text) {
  std::string cell = "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    const auto next = static_cast<unsigned char>(at + 1 < text.size() ? text[at + 1] : 0);
    if (byte < 0x20 || byte == 0x7F) {
      result += fmt::format("\\x{:02x}", byte);
    } else if (byte == 0xC2 && next >= 0x80 && next < 0xA0) {  // U+0080 to U+009F are controls too
      result += fmt::format("\\x{:02x}", next);
      ++at;
    } else {
      result += text[at];
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestQuotation) return fmt::format("'{}'", printable(text));
  std::size_t end = kLongestQuotation;
  while (end > 0 && is_continuation_byte(text[end])) --end;
  return fmt::format("'{}...'", printable(text.substr(0, end)));
}

}  // namespace domp::io
