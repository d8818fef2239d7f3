// The strings and the number formats that the sheets of a workbook share.
#include <map>

#include "io/text.hpp"
#include "io/xlsx/sheet.hpp"

namespace domp::io {
namespace {

/// The built-in formats, by their numbers in ECMA-376, part 1, section 18.8.30.
CellStyle built_in_style(std::string_view number) {
  if (is_one_of(number, "18 19 20 21 45 46 47")) return CellStyle::kDuration;
  return is_one_of(number, "14 15 16 17 22") ? CellStyle::kDate : CellStyle::kNumber;
}

/// Letters in quotes, behind an escape or in brackets are no fields, except for elapsed time such as [h].
CellStyle style_of_code(std::string_view code) {
  std::string fields;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else if (code[at] == '"' || code[at] == '[') {
      const std::size_t end = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
      if (is_one_of(lower(code.substr(at, end - at)), "[h [hh [m [mm [s [ss")) return CellStyle::kDuration;
      at = end;
    } else {
      fields += code[at];
    }
  }
  fields = lower(fields);
  const auto has = [&](const char* letters) { return fields.find_first_of(letters) != std::string::npos; };
  if (has("#?") || fields.starts_with('0') || fields.starts_with("general")) return CellStyle::kNumber;
  if (has("yd")) return CellStyle::kDate;
  if (has("hs")) return CellStyle::kDuration;
  return has("m") ? CellStyle::kDate : CellStyle::kNumber;
}

std::vector<CellStyle> read_styles(const Package& package, const std::string& part) {
  std::map<std::string, CellStyle, std::less<>> custom;
  std::vector<CellStyle> styles;
  bool of_cells = false;  // named styles have the same elements
  const auto open = [&](const XmlElement& element) {
    const std::string_view format = element.attribute("numFmtId");
    if (element.name == "cellXfs") of_cells = true;
    if (element.name == "numFmt") custom.emplace(format, style_of_code(element.attribute("formatCode")));
    if (element.name != "xf" || !of_cells) return;
    const auto own = custom.find(format);
    styles.push_back(own != custom.end() ? own->second : built_in_style(format));
  };
  package.parse(part,
                {open, [&](std::string_view name, std::string_view) { of_cells &= name != "cellXfs"; }});
  return styles;
}

std::vector<std::string> read_strings(const Package& package, const std::string& part) {
  std::vector<std::string> strings;
  bool phonetic = false;  // a guide to the pronunciation, which is no part of the text
  const auto open = [&](const XmlElement& element) {
    if (element.name == "si") strings.emplace_back();
    if (element.name == "rPh") phonetic = true;
  };
  const auto close = [&](std::string_view name, std::string_view text) {
    if (name == "rPh") phonetic = false;
    if (name == "t" && !phonetic && !strings.empty()) strings.back() += text;
  };
  package.parse(part, {open, close});
  return strings;
}

}  // namespace

SharedParts read_shared_parts(const Package& package, const std::string& strings, const std::string& styles) {
  SharedParts shared;
  if (!strings.empty()) shared.strings = read_strings(package, strings);
  if (!styles.empty()) shared.styles = read_styles(package, styles);
  return shared;
}

}  // namespace domp::io
