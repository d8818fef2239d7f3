#include "io/report/markup.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "io/text.hpp"

namespace domp::io {

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (std::string_view("<>&\"'").find(letter) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      // XML has no way to write a control character.
      escaped += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return printable(escaped);
}

std::string readable(std::optional<double> value, int digits) {
  if (!value) return "–";
  const double size = std::abs(*value);
  const bool in_full = size < 1e16 && (size == std::floor(size) || size >= std::pow(10, digits - 1));
  std::string text = in_full ? fmt::format("{:.0f}", size) : fmt::format("{:.{}g}", size, digits);
  if (text.find('e') == std::string::npos) {
    for (auto end = std::min(text.find('.'), text.size()); end > 3; end -= 3) text.insert(end - 3, ",");
  }
  return *value < 0 ? "-" + text : text;
}

std::string_view series_colour(std::size_t index) {
  static constexpr std::array<std::string_view, 10> kColours = {"#1f6fb4", "#e2711d", "#23945f", "#c9353f",
                                                                "#8659b5", "#8a5a3c", "#d660ad", "#12a3b4",
                                                                "#9a9a14", "#4a5568"};
  return kColours[index % kColours.size()];
}

}  // namespace domp::io
