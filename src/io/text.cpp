#include "io/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "io/read/encoding.hpp"

namespace domp::io {
namespace {

/// No-break space, zero-width space and byte-order mark.
constexpr std::array<std::string_view, 3> kWideSpaces = {"\u00A0", "\u200B", "\uFEFF"};
constexpr double kLargestExactInteger = 9007199254740992.0;  // 2^53
/// A quotation longer than this would bury the message around it.
constexpr std::size_t kLongestQuotation = 60;
constexpr std::size_t kMostQuotations = 12;

bool is_continuation_byte(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80; }

/// Unicode's controls, its marks of direction (Bidi_Control), and its own line ends.
bool steers_terminal(char32_t code) {
  const auto within = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  return code < 0x20 || within(0x7F, 0x9F) || code == 0x061C || within(0x200E, 0x200F) ||
         within(0x2028, 0x202E) || within(0x2066, 0x2069);
}

/// A character below `first_wide` becomes \x1b, and any other \u202e.
std::string spelled_out(std::string_view text, std::string_view kept, char32_t first_wide) {
  std::string result;
  while (!text.empty()) {
    const Letter letter = first_letter(text);
    const std::uint32_t code = letter.code.value_or(static_cast<unsigned char>(text.front()));
    if (letter.code && (!steers_terminal(code) || kept.find(text.front()) != std::string_view::npos)) {
      result += text.substr(0, letter.size);
    } else {
      result += code < first_wide ? fmt::format("\\x{:02x}", code) : fmt::format("\\u{:04x}", code);
    }
    text.remove_prefix(letter.size);
  }
  return result;
}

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
  // Routers write the largest double for "no route", and spreadsheets round it to a number beyond it.
  if (is_digit(word.front()))
    return word.ends_with("308") && (word.starts_with("1.797") || word.starts_with("1,797")) &&
           word.find_first_of("eE") != std::string_view::npos;
  return is_one_of(lower(word), "na n/a #n/a <na> nan nat null <null> none inf +inf infinity");
}

bool is_dash(std::string_view word) {
  return !word.empty() && !is_digit(word.back()) && is_one_of(word, "- -- --- \u2013 \u2014 \u2212");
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

std::string printable(std::string_view text, std::string_view kept) { return spelled_out(text, kept, 0x100); }

std::string printable_json(std::string_view text) { return spelled_out(text, "\n", 0); }

std::string quote_some(std::span<const std::string> texts) {
  std::vector<std::string> quoted;
  for (const std::string& text : texts.first(std::min(texts.size(), kMostQuotations)))
    quoted.push_back(quote(text));
  const std::size_t more = texts.size() - quoted.size();
  return join(quoted, ", ") + (more > 0 ? fmt::format(" and {} more", more) : "");
}

std::string quote(std::string_view text) {
  if (text.size() <= kLongestQuotation) return fmt::format("'{}'", printable(text));
  std::size_t end = kLongestQuotation;
  while (end > 0 && is_continuation_byte(text[end])) --end;
  return fmt::format("'{}...'", printable(text.substr(0, end)));
}

}  // namespace domp::io
