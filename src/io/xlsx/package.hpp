// The XML parts of a zipped document. The only code that includes Expat.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/source.hpp"
#include "io/xlsx/archive.hpp"

namespace domp::io {

/// A part is unpacked as a stream, and may be this long: Excel's million rows, at a kilobyte each.
inline constexpr std::uint64_t kMaxPartBytes = 1'000'000'000;

/// An element as it opens. Names are given without their namespace prefix.
struct XmlElement {
  /// Empty if there is none.
  [[nodiscard]] std::string_view attribute(std::string_view key) const;

  std::string_view name;
  const char** attributes;
};

struct XmlVisitor {
  std::function<void(const XmlElement&)> open;
  /// `text` is what stands between the last tag and this end tag.
  std::function<void(std::string_view name, std::string_view text)> close{};
};

class Package {
 public:
  /// The text of `source` is the archive's bytes, and must stay as it is.
  explicit Package(const Source& source);

  [[nodiscard]] const Source& source() const { return source_; }
  [[nodiscard]] bool has(const std::string& part) const;
  [[nodiscard]] bool has_part_ending_in(std::string_view ending) const;
  /// Fails if the part is missing, damaged, too long or nested too deeply.
  void parse(const std::string& part, const XmlVisitor& visitor) const;

 private:
  const Source& source_;
  Archive archive_;
};

}  // namespace domp::io
