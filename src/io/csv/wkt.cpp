#include "io/csv/wkt.hpp"

#include <cmath>
#include <string>
#include <vector>

#include "io/read/source.hpp"
#include "io/text.hpp"

namespace domp::io {
namespace {

/// Longer than "SRID=...;GEOMETRYCOLLECTION ZM".
constexpr std::size_t kLongestWktHead = 60;

/// What stands before the first bracket, in lower case and without spaces.
struct WktHead {
  std::string system;
  std::string type;
  std::string axes;  ///< "", "z", "m" or "zm"
};

WktHead wkt_head(std::string_view cell) {
  const std::size_t bracket = cell.substr(0, kLongestWktHead).find('(');
  if (bracket == std::string_view::npos) return {};
  WktHead head{{}, lower(cell.substr(0, bracket)), {}};
  std::erase(head.type, ' ');
  if (head.type.starts_with("srid=")) {
    head.system = head.type.substr(0, head.type.find(';') + 1);
    head.type.erase(0, head.system.size());
  }
  const std::size_t end = head.type.find_last_not_of("zm") + 1;
  head.axes = head.type.substr(end);
  head.type.resize(end);
  return head;
}

bool strip_brackets(std::string_view& text) {
  if (!text.starts_with('(') || !text.ends_with(')')) return false;
  text = trim(text.substr(1, text.size() - 2));
  return true;
}

}  // namespace

bool is_wkt(std::string_view cell) {
  const std::string type = wkt_head(cell).type;
  return is_one_of(type,
                   "point multipoint linestring multilinestring polygon multipolygon geometrycollection") &&
         cell.ends_with(')') && cell.find_first_of("0123456789.", cell.find('(')) != std::string_view::npos;
}

std::optional<WktPoint> parse_wkt_point(std::string_view cell) {
  const WktHead head = wkt_head(cell);
  if (!is_one_of(head.type, "point multipoint")) return std::nullopt;
  cell.remove_prefix(cell.find('('));
  if (!strip_brackets(cell) || cell.find('#') != std::string_view::npos) return std::nullopt;
  if (head.type == "multipoint") strip_brackets(cell);
  std::vector<double> numbers;
  for (std::string_view word = take_word(cell); !word.empty(); word = take_word(cell)) {
    const std::optional<double> number = parse_number(word);
    if (!number || std::abs(*number) > kMaxMagnitude || numbers.size() == 4) return std::nullopt;
    numbers.push_back(*number);
  }
  if (numbers.size() < 2) return std::nullopt;
  const bool has_z = numbers.size() > 2 && head.axes != "m";
  return WktPoint{{numbers[0], numbers[1]}, has_z ? numbers[2] : 0, head.system == "srid=4326;"};
}

}  // namespace domp::io
