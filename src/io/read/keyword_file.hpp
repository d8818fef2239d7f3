// The layout that .domp and TSPLIB files share: `KEYWORD : value` lines, then sections of numbers.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "io/read/source.hpp"

namespace domp::io {

/// Keywords are asked for in capitals, and found in any letter case.
class KeywordFile {
 public:
  /// Keywords outside the space-separated list `known` are noted in the log, and skipped.
  KeywordFile(Source& source, std::string_view known);

  /// A keyword's value or a section's text, as a view into the source.
  [[nodiscard]] std::optional<std::string_view> find(const std::string& keyword) const;
  [[nodiscard]] std::string_view get(const std::string& keyword) const;
  /// A keyword's value as a whole number of at least 1.
  [[nodiscard]] std::int64_t count(const std::string& keyword) const;

  /// A section's text, after checking that it has `expected` words; `reason` says why it should.
  [[nodiscard]] std::string_view section(const std::string& keyword, std::size_t expected,
                                         std::string_view reason) const;

 private:
  void add(const std::string& keyword, std::string_view value);

  const Source& source_;
  std::map<std::string, std::string_view> entries_;
};

[[nodiscard]] std::size_t count_words(std::string_view text, Watch& watch);

/// In capitals, with one underscore for each run of spaces.
[[nodiscard]] std::string as_keyword(std::string_view text);

}  // namespace domp::io
