// Character encodings and Unicode equivalence. The only code that includes iconv and utf8proc.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/read/watch.hpp"

namespace domp::io {

/// "UTF-16LE" and its like, by the byte-order mark or the zero bytes of ASCII letters; else empty.
[[nodiscard]] std::string wide_encoding_of(std::string_view bytes);

/// The length of the longest start of `bytes` that is valid UTF-8.
[[nodiscard]] std::size_t valid_utf8_prefix(std::string_view bytes, Watch& watch);

struct Letter {
  std::size_t size = 1;
  std::optional<char32_t> code;  ///< none for a byte that is no UTF-8
};

/// `text` is not empty.
[[nodiscard]] Letter first_letter(std::string_view text);

/// The same for two texts that differ only in how their accents are stored.
[[nodiscard]] std::string composed(std::string_view text);
/// The same for two texts that differ only in that, in letter case or in the width of their letters.
[[nodiscard]] std::string folded(std::string_view text);

/// Converts to UTF-8.
class Converter {
 public:
  /// Throws InputError for an unknown encoding.
  explicit Converter(const std::string& encoding);
  ~Converter();
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;

  /// Returns false at a byte that is invalid; `text` then ends where that byte would stand.
  bool append(std::string_view bytes, std::string& text, Watch& watch);

 private:
  void* handle_;
  std::string block_;
};

}  // namespace domp::io
