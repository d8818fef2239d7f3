// Words and numbers, as people type them and as we show them.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace domp::io {

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
[[nodiscard]] constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
[[nodiscard]] constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
[[nodiscard]] constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// Without the spaces around it, no-break and zero-width ones included.
[[nodiscard]] std::string_view trim(std::string_view text);
/// ASCII letters only, whatever the locale.
[[nodiscard]] std::string lower(std::string_view text);
/// Whether `word` is in a list of words with single spaces between them.
[[nodiscard]] bool is_one_of(std::string_view word, std::string_view list);

/// A finite number with a decimal point, such as -12, +0.5 or 1e3.
[[nodiscard]] std::optional<double> parse_number(std::string_view word);
/// A whole number within ±2^53, in any of those forms.
[[nodiscard]] std::optional<std::int64_t> parse_integer(std::string_view word);
/// Whether the word stands for "no value": empty, NA, NaN, inf, the largest double and their like.
[[nodiscard]] bool is_missing_word(std::string_view word);
/// Whether the word is a dash of any length, which tables use for 0 and for "no value" alike.
[[nodiscard]] bool is_dash(std::string_view word);

/// The value as an integer, if it is one that a double holds exactly.
[[nodiscard]] std::optional<std::int64_t> as_integer(double value);
/// A whole number in full, any other to `digits` significant digits; 0 digits keep it exact.
[[nodiscard]] std::string format_number(double value, int digits = 0);
/// "1 site", "2 sites".
[[nodiscard]] std::string count_of(std::int64_t count, std::string_view noun);
[[nodiscard]] std::string join(std::span<const std::string> words, std::string_view separator);

/// As a CSV cell in double quotes, whatever it holds.
[[nodiscard]] std::string csv_quoted(std::string_view text);
/// With control characters, direction marks and invalid bytes spelled out, so that a file cannot steer the
/// terminal. The characters of `kept` stay.
[[nodiscard]] std::string printable(std::string_view text, std::string_view kept = {});
/// The same for JSON, which has escapes of its own and so keeps its meaning.
[[nodiscard]] std::string printable_json(std::string_view text);
/// The user's text for a message: printable, in quotes, and cut if it is long.
[[nodiscard]] std::string quote(std::string_view text);
/// The first few of a list, each quoted, and how many more there are.
[[nodiscard]] std::string quote_some(std::span<const std::string> texts);

}  // namespace domp::io
